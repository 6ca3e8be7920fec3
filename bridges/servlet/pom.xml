<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weft</groupId>
    <artifactId>weft-bridges</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>weft-servlet</artifactId>
  <name>Weft for servlets</name>
  <description>A filter that gives each request its own scope.</description>

  <properties>
    <module.name>dev.weft.servlet</module.name>
    <jakarta-servlet.version>6.1.0</jakarta-servlet.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>jakarta.servlet</groupId>
      <artifactId>jakarta.servlet-api</artifactId>
      <version>${jakarta-servlet.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
