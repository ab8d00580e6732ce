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

  <artifactId>src-test</artifactId>
  <description>Suites that cross modules</description>

  <dependencies>
    <dependency>
      <groupId>org.ikrige</groupId>
      <artifactId>cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes>
                <exclude>**/WithoutVectorModuleTest.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>256-bit-vectors</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} -XX:MaxVectorSize=32</argLine>
              <reportNameSuffix>256-bit-vectors</reportNameSuffix>
              <includes>
                <include>**/*ContractTest.java</include>
              </includes>
              <systemPropertyVariables>
                <ikrige.backend>VECTOR</ikrige.backend>
                <ikrige.vectorBits>256</ikrige.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>128-bit-vectors</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} -XX:MaxVectorSize=16</argLine>
              <reportNameSuffix>128-bit-vectors</reportNameSuffix>
              <includes>
                <include>**/*ContractTest.java</include>
              </includes>
              <systemPropertyVariables>
                <ikrige.backend>VECTOR</ikrige.backend>
                <ikrige.vectorBits>128</ikrige.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>without-vector-module</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Xmx1g</argLine>
              <reportNameSuffix>without-vector-module</reportNameSuffix>
              <includes>
                <include>**/WithoutVectorModuleTest.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
