<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.quadxfem</groupId>
    <artifactId>quadxfem-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>quadxfem</artifactId>
  <description>The library: methods by name, case files, studies and their output</description>

  <properties>
    <module.name>org.quadxfem.studies</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.quadxfem</groupId>
      <artifactId>quadxfem-formulations</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.quadxfem</groupId>
      <artifactId>quadxfem-xfem</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <!-- Named here, since Maven does not pass a managed version on to users, who would get Guice's older one. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-tiff</artifactId>
    </dependency>
  <dependency>
      <groupId>com.github.spullara.mustache.java</groupId>
      <artifactId>compiler</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>src/main/filtered</directory><filtering>true</filtering></resource>
    <resource>
        <directory>../examples</directory>
        <includes><include>*.toml</include></includes>
        <targetPath>org/quadxfem/studies/cases/examples</targetPath>
      </resource>
    </resources>
  </build>
</project>
