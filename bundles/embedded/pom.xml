<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>mibgraft-embedded</artifactId>
  <name>Mibgraft :: Library</name>
  <description>Puts an application on SNMP without a container.</description>

  <dependencies>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-subagent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-master</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-mib</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-jvm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-jmx</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-recording</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-alarms</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
