@echo off
rem Runs ikrige on Windows, from its archive or from a checkout, which it builds only the first time.
rem   JAVA_HOME          the JDK to use, 17 or later; default: java on the PATH
rem   IKRIGE_JAVA_OPTS   more JVM options, such as -Xmx8g; another collector also needs -XX:-UseSerialGC
setlocal
set "ROOT=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JAR=%ROOT%ikrige-cli.jar"
if not exist "%ROOT%pom.xml" goto run
set "JAR=%ROOT%cli\target\quick\ikrige-cli.jar"
if exist "%JAR%" goto run
echo ikrige: building 1>&2
if not exist "%ROOT%cli\target\quick" mkdir "%ROOT%cli\target\quick"
set "LOG=%ROOT%cli\target\quick\build.log"
call mvn -B -q -f "%ROOT%pom.xml" -Dquick -Dmaven.test.skip -pl cli -am package >"%LOG%" 2>&1
if not errorlevel 1 goto run
type "%LOG%" 1>&2
exit /b 1

:run
if not defined OPENBLAS_NUM_THREADS set "OPENBLAS_NUM_THREADS=1"
"%JAVA%" "@%ROOT%config\jvm.options" %IKRIGE_JAVA_OPTS% -cp "%JAR%" org.ikrige.cli.Main %*
exit /b %ERRORLEVEL%
