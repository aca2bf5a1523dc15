<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-bundles</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>agentx-conf</artifactId>
  <name>Mibgraft :: Configuration</name>
  <description>Reads snmpd.conf files into directives, and snmpd's listening addresses.</description>

  <dependencies>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-common</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
