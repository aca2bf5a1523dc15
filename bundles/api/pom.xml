<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-bundles</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>agentx-api</artifactId>
  <name>Mibgraft :: API</name>
  <description>What a provider's author uses: MibProvider and the Mib builder.</description>

  <dependencies>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-smi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
