<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ikrige</groupId>
    <artifactId>ikrige</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>modelling</artifactId>
  <description>Declustering, thresholds, experimental curves, fitting and validation</description>

  <dependencies>
    <dependency>
      <groupId>org.ikrige</groupId>
      <artifactId>engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <!-- 5.0 needs JDK 21, and there is no 4.1 of this artifact. -->
      <version>4.0.3</version>
    </dependency>
  </dependencies>
</project>
