<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.quadxfem</groupId>
    <artifactId>quadxfem-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>quadxfem-benchmarks</artifactId>
  <description>Micro-benchmarks of the kernels, the comparison of routes to an error, and the kit's mutants. Outside the reactor.</description>

  <properties>
    <module.name>org.quadxfem.benchmarks</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <lint>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-sources/.*</lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.quadxfem</groupId>
      <artifactId>quadxfem-validation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>1.37</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration><excludeGroupIds>org.quadxfem</excludeGroupIds><includeScope>runtime</includeScope></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
