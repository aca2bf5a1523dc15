<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>mibgraft-features</artifactId>
  <packaging>feature</packaging>
  <name>Mibgraft :: Features</name>
  <description>The Karaf features repository, and a KAR with all of its bundles.</description>

  <dependencies>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-subagent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-jvm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-recording</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.karaf.features</groupId>
      <artifactId>framework</artifactId>
      <version>${karaf.version}</version>
      <type>kar</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.karaf.tooling</groupId>
        <artifactId>karaf-maven-plugin</artifactId>
        <configuration>
          <enableGeneration>false</enableGeneration>
        </configuration>
        <executions>
          <execution>
            <id>kar</id>
            <goals>
              <goal>kar</goal>
            </goals>
            <configuration>
              <featuresFile>${project.build.directory}/feature/feature.xml</featuresFile>
            </configuration>
          </execution>
          <execution>
            <id>verify</id>
            <phase>verify</phase>
            <goals>
              <goal>verify</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>mvn:org.apache.karaf.features/framework/${karaf.version}/xml/features</descriptor>
                <descriptor>mvn:org.apache.karaf.features/standard/${karaf.version}/xml/features</descriptor>
                <descriptor>${project.baseUri}target/feature/feature.xml</descriptor>
              </descriptors>
              <distribution>org.apache.karaf.features:framework</distribution>
              <javase>17</javase>
              <framework>
                <feature>framework</feature>
              </framework>
              <features>
                <feature>agentx*</feature>
              </features>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
