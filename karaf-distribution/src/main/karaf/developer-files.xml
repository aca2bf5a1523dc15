<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds to the assembly what a developer needs: a Maven repository, and the examples as projects that build against it. -->
<project default="all">
  <property name="assembly" location="target/assembly"/>

  <target name="all" depends="repository, examples"/>

  <target name="repository">
    <property name="group" location="${assembly}/repository/io/mibgraft"/>
    <property name="version" value="${project.version}"/>
    <copy todir="${group}">
      <fileset dir="../bundles" includes="**/target/*-${version}.jar **/target/*-${version}-sources.jar **/target/*-${version}-javadoc.jar"
               excludes="examples/** javaagent/** mib-tool/** netty/** snmp4j/**"/>
      <chainedmapper>
        <flattenmapper/>
        <regexpmapper from="^(.*)-\Q${version}\E.*" to="\1/${version}/\0"/>
      </chainedmapper>
    </copy>
    <!-- Each jar carries its own POM. -->
    <unzip dest="${group}">
      <fileset dir="${group}" includes="**/*-${version}.jar"/>
      <patternset includes="META-INF/maven/io.mibgraft/*/pom.xml"/>
      <regexpmapper from="([^/]+)/pom.xml" to="\1/${version}/\1-${version}.pom"/>
    </unzip>
    <copy file="../pom.xml" tofile="${group}/mibgraft-parent/${version}/mibgraft-parent-${version}.pom"/>
    <copy file="../bundles/pom.xml" tofile="${group}/mibgraft-bundles/${version}/mibgraft-bundles-${version}.pom"/>
    <checksum algorithm="SHA-1" fileext=".sha1">
      <fileset dir="${group}" includes="**/*.jar **/*.pom"/>
    </checksum>
  </target>

  <target name="examples">
    <copy todir="${assembly}/examples">
      <fileset dir="../bundles/examples" includes="*/pom.xml */*.txt */src/**"/>
      <fileset dir="../itests" includes="spring-boot/pom.xml spring-boot/src/**"/>
    </copy>
    <!-- They get a parent that has none of this project's own checks. -->
    <replaceregexp flags="s" encoding="UTF-8" match="(&lt;parent>.*?&lt;artifactId>)[\w-]+(.*?&lt;/version>).*?&lt;/relativePath>" replace="\1mibgraft-examples\2">
      <fileset dir="${assembly}/examples" includes="*/pom.xml"/>
    </replaceregexp>
    <copy file="src/main/examples/pom.xml" todir="${assembly}/examples" encoding="UTF-8">
      <filterset>
        <filter token="VERSION" value="${project.version}"/>
        <filter token="SLF4J" value="${slf4j.version}"/>
        <filter token="BND" value="${bnd.version}"/>
        <filter token="SUREFIRE" value="${surefire.version}"/>
      </filterset>
    </copy>
    <!-- The manual points to where they are now. -->
    <replaceregexp flags="g" encoding="UTF-8" match="\(\.\./(bundles/examples|itests(?=/spring-boot))" replace="(../examples">
      <fileset dir="${assembly}/docs" includes="*.md"/>
    </replaceregexp>
  </target>
</project>
