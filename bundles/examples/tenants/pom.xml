<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-bundles</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>agentx-example-tenants</artifactId>
  <name>Mibgraft :: Examples :: Tenants</name>
  <description>The same objects in two contexts, with agent capabilities.</description>

  <dependencies>
    <dependency>
      <groupId>io.mibgraft</groupId>
      <artifactId>agentx-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
