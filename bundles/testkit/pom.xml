<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-bundles</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>agentx-testkit</artifactId>
  <name>Mibgraft :: Test kit</name>
  <description>Walks, gets and sets a provider in a plain unit test.</description>

  <dependencies>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-subagent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
