<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-bundles</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>agentx-jmx-presets</artifactId>
  <name>Mibgraft :: Providers :: Presets</name>
  <description>Serves the presets for the MBeans of this JVM.</description>

  <dependencies>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-jmx</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
