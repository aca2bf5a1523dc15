<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-bundles</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>agentx-snmp4j</artifactId>
  <name>Mibgraft :: SNMP4J</name>
  <description>SNMP4J (Apache-2.0), unchanged, as a bundle that only Mibgraft can use.</description>

  <dependencies>
    <dependency>
      <groupId>org.snmp4j</groupId>
      <artifactId>snmp4j</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
