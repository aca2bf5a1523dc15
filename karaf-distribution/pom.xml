<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>mibgraft</artifactId>
  <!-- Karaf's own packaging expects Karaf's own archive, and cannot be installed without it. -->
  <packaging>pom</packaging>
  <name>Mibgraft :: Distribution</name>
  <description>Karaf with Mibgraft installed, and the launcher.</description>

  <properties>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.karaf.features</groupId>
      <artifactId>framework</artifactId>
      <version>${karaf.version}</version>
      <type>kar</type>
    </dependency>
    <dependency>
      <groupId>org.apache.karaf.features</groupId>
      <artifactId>standard</artifactId>
      <version>${karaf.version}</version>
      <classifier>features</classifier>
      <type>xml</type>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>mibgraft-features</artifactId>
      <version>${project.version}</version>
      <classifier>features</classifier>
      <type>xml</type>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>mibgraft-launcher</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>mibgraft-mib-tool</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>mibgraft-javaagent</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>..</directory>
        <includes>
          <include>LICENSE</include>
          <include>THIRD-PARTY.md</include>
          <include>README.md</include>
          <include>docs/**</include>
        </includes>
      </resource>
      <resource>
        <directory>../bundles/mib-tool/target/lib</directory>
        <targetPath>lib/mib-tool</targetPath>
      </resource>
      <resource>
        <directory>../bundles/mib/src/main/resources/io/mibgraft/mib/read/base</directory>
        <targetPath>lib/base-mibs</targetPath>
      </resource>
      <resource>
        <directory>../bundles/providers/jmx/src/main/resources/io/mibgraft/jmx/internal/presets</directory>
        <targetPath>presets</targetPath>
      </resource>
      <resource>
        <directory>../bundles/templates/src/main/resources/io/mibgraft/templates/hints</directory>
        <targetPath>templates/hints</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <!-- The assembly goal adds to what it finds, so an earlier build's files must go first. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>target/assembly</directory>
                </fileset>
                <fileset>
                  <directory>target/classes</directory>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>resources</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.apache.karaf.tooling</groupId>
        <artifactId>karaf-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>assembly</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <javase>17</javase>
          <archiveZip>false</archiveZip>
          <archiveTarGz>false</archiveTarGz>
          <installAllFeaturesByDefault>false</installAllFeaturesByDefault>
          <libraries>
            <library>mvn:io.mibgraft/mibgraft-launcher/${project.version};type:=boot</library>
            <library>mvn:io.mibgraft/agentx-conf/${project.version};type:=boot</library>
          </libraries>
          <bootFeatures>
            <feature>bundle</feature>
            <feature>config</feature>
            <feature>deployer</feature>
            <feature>diagnostic</feature>
            <feature>feature</feature>
            <feature>jaas</feature>
            <feature>kar</feature>
            <feature>log</feature>
            <feature>package</feature>
            <feature>service</feature>
            <feature>shell</feature>
            <feature>system</feature>
            <feature>agentx</feature>
            <feature>agentx-master</feature>
            <feature>agentx-jvm</feature>
            <feature>agentx-osgi</feature>
            <feature>agentx-jmx</feature>
            <feature>agentx-alarms</feature>
            <feature>agentx-host</feature>
            <feature>agentx-exec</feature>
            <feature>agentx-recording</feature>
          </bootFeatures>
          <installedFeatures>
            <feature>agentx-jmx-presets</feature>
            <feature>management</feature>
            <feature>ssh</feature>
            <feature>wrap</feature>
          </installedFeatures>
        </configuration>
      </plugin>
      <plugin>
        <!-- The assembly's own tool writes the MIB files of the built-in providers. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${project.build.directory}/assembly</workingDirectory>
              <arguments>
                <argument>-Dkaraf.home=.</argument>
                <!-- A MIB file gives the most access that an object can have. -->
                <argument>-Dio.mibgraft.osgi.allowControl=true</argument>
                <argument>-cp</argument>
                <argument>lib/mib-tool/*</argument>
                <argument>io.mibgraft.mibtool.MibTool</argument>
                <argument>export</argument>
                <argument>--out=mibs</argument>
                <argument>--organization=The Mibgraft project</argument>
                <argument>--contact=See README.md in the distribution.</argument>
                <argument>--updated=${project.build.outputTimestamp}</argument>
                <argument>system/io/mibgraft/agentx-jvm/${project.version}/agentx-jvm-${project.version}.jar</argument>
                <argument>system/io/mibgraft/agentx-osgi/${project.version}/agentx-osgi-${project.version}.jar</argument>
                <argument>system/io/mibgraft/agentx-jmx/${project.version}/agentx-jmx-${project.version}.jar</argument>
                <argument>system/io/mibgraft/agentx-alarms/${project.version}/agentx-alarms-${project.version}.jar</argument>
                <argument>presets</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Adds the Java agent and the templates, and removes the time that Karaf puts into each file that it edits. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy file="../bundles/javaagent/target/mibgraft-javaagent-${project.version}.jar" tofile="target/assembly/lib/mibgraft-javaagent.jar"/>
                <macrodef name="templates">
                  <attribute name="system"/>
                  <sequential>
                    <java classname="io.mibgraft.mibtool.MibTool" dir="target/assembly" fork="true" failonerror="true" output="target/templates.log" logError="true">
                      <classpath>
                        <fileset dir="target/assembly/lib/mib-tool"/>
                      </classpath>
                      <jvmarg value="-XX:TieredStopAtLevel=1"/>
                      <arg line="template @{system} --out templates/@{system} mibs"/>
                    </java>
                  </sequential>
                </macrodef>
                <templates system="zabbix"/>
                <templates system="snmp-exporter"/>
                <templates system="telegraf"/>
                <replaceregexp match="(?m)^#.*\d\d:\d\d:\d\d \S+ \d{4}\R" replace="" encoding="ISO-8859-1">
                  <fileset dir="target/assembly/etc" includes="*.cfg *.properties"/>
                </replaceregexp>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Karaf's own archive has the times of the build in it, and would differ each time. -->
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/main/karaf/archive.xml</descriptor>
              </descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
