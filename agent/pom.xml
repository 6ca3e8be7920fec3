<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weft</groupId>
    <artifactId>weft-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>weft-agent</artifactId>
  <name>Weft agent</name>
  <description>The weaver, as a Java agent, a command and a Byte Buddy build plugin.</description>

  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.annotation</groupId>
      <artifactId>jakarta.annotation-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.persistence</groupId>
      <artifactId>jakarta.persistence-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.ws.rs</groupId>
      <artifactId>jakarta.ws.rs-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>javax.annotation</groupId>
      <artifactId>javax.annotation-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>javax.inject</groupId>
      <artifactId>javax.inject</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-util</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jacoco</groupId>
      <artifactId>org.jacoco.core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlin</groupId>
      <artifactId>kotlin-stdlib</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a rebuild would hand the shade plugin its own output. -->
          <forceCreation>true</forceCreation>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
            <manifestEntries>
              <Automatic-Module-Name>dev.weft.agent</Automatic-Module-Name>
              <Implementation-Version>${project.version}</Implementation-Version>
              <Premain-Class>dev.weft.agent.internal.load.Agent</Premain-Class>
              <Agent-Class>dev.weft.agent.internal.load.Agent</Agent-Class>
              <Main-Class>dev.weft.agent.internal.build.Command</Main-Class>
              <Can-Retransform-Classes>true</Can-Retransform-Classes>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <dependencyReducedPomLocation>${project.build.directory}/dependency-reduced-pom.xml</dependencyReducedPomLocation>
              <artifactSet>
                <includes>
                  <include>org.ow2.asm:*</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>org.ow2.asm:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.weft.agent.internal.asm</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <dependencies>
          <dependency>
            <groupId>com.guardsquare</groupId>
            <artifactId>proguard-base</artifactId>
            <version>${proguard.version}</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <id>shrink</id>
            <goals>
              <goal>run</goal>
            </goals>
            <phase>package</phase>
            <configuration>
              <target>
                <property name="jar" value="${project.build.directory}/${project.build.finalName}.jar"/>
                <property name="work" value="${project.build.directory}/shrink"/>
                <delete dir="${work}"/>
                <!-- ProGuard reads the JDK's classes, and not every JDK has jmods. -->
                <exec executable="${java.home}/bin/jimage" failonerror="true">
                  <arg value="extract"/>
                  <arg value="--dir=${work}/jdk"/>
                  <arg value="--include=/java.base/java/**,/java.instrument/java/**,/java.management/java/**"/>
                  <arg value="${java.home}/lib/modules"/>
                </exec>
                <presetdef name="proguard">
                  <java classname="proguard.ProGuard" classpathref="maven.plugin.classpath" failonerror="true" fork="true" dir="${project.basedir}">
                    <sysproperty key="shaded" value="${jar}"/>
                    <sysproperty key="work" value="${work}"/>
                    <sysproperty key="byte-buddy" value="${net.bytebuddy:byte-buddy:jar}"/>
                    <sysproperty key="byte-buddy-agent" value="${net.bytebuddy:byte-buddy-agent:jar}"/>
                    <sysproperty key="jspecify" value="${org.jspecify:jspecify:jar}"/>
                  </java>
                </presetdef>
                <proguard>
                  <arg value="@src/build/strip-lines.pro"/>
                </proguard>
                <proguard>
                  <arg value="@src/build/shrink.pro"/>
                </proguard>
                <delete file="${jar}"/>
                <!-- Stored, so that the jar compresses them together. PackedClasses reads it. -->
                <property name="check" value="**/internal/check/**, **/internal/program/**"/>
                <zip destfile="${work}/check.zip" filesonly="true" compress="false" zip64Mode="never" modificationtime="${project.build.outputTimestamp}">
                  <zipfileset src="${work}/agent.jar" includes="${check}"/>
                </zip>
                <!-- Packed once more, because ProGuard dates every entry with the time of the build. -->
                <zip destfile="${jar}" filesonly="true" level="9" zip64Mode="never" modificationtime="${project.build.outputTimestamp}">
                  <zipfileset src="${work}/agent.jar" excludes="${check}"/>
                  <zipfileset file="${work}/check.zip" prefix="dev/weft/agent/internal/build"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <excludePackageNames>dev.weft.agent.internal.*</excludePackageNames>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
