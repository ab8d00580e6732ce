package org.ikrige.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtConstructor;
import javassist.CtNewMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written or compiled against a release still compiles and links. */
class ReleasedApiTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.ikrige.release.Release#all")
  void theSupportedClassesAreCompatible(Release release) throws IOException {
    Map<String, byte[]> classes = currentClasses(release);

    assertThat(classes)
        .containsKeys(
            "org/ikrige/IndicatorKriging$Builder.class",
            "org/ikrige/modelling/Fitting.class",
            "org/ikrige/spark/SparkKriging.class");
    assertThat(incompatibilities(release, classes)).isEmpty();
  }

  @Test
  void aRemovedMethodOrClassAndANewAbstractMethodAreFound() throws Exception {
    Release release = Release.first();
    Map<String, byte[]> classes = currentClasses(release);
    ClassPool pool = new ClassPool(true);
    CtClass search =
        pool.makeClass(new ByteArrayInputStream(classes.get("org/ikrige/Search.class")));
    search.removeMethod(search.getDeclaredMethod("perOctant", new CtClass[] {CtClass.intType}));
    classes.put("org/ikrige/Search.class", search.toBytecode());
    CtClass monitor =
        pool.makeClass(new ByteArrayInputStream(classes.get("org/ikrige/Monitor.class")));
    monitor.addMethod(CtNewMethod.abstractMethod(CtClass.voidType, "pause", null, null, monitor));
    classes.put("org/ikrige/Monitor.class", monitor.toBytecode());
    classes.remove("org/ikrige/modelling/Folds.class");

    assertThat(incompatibilities(release, classes))
        .contains("REMOVED METHOD", "perOctant(int)", "pause()", "org.ikrige.modelling.Folds");
  }

  @Test
  void aChangeThatNoProgramCanSeeIsAllowed() throws Exception {
    Release release = Release.first();
    Map<String, byte[]> classes = currentClasses(release);
    CtClass grid =
        new ClassPool(true)
            .makeClass(new ByteArrayInputStream(classes.get("org/ikrige/Grid.class")));
    for (CtConstructor hidden : grid.getDeclaredConstructors()) {
      grid.removeConstructor(hidden);
    }
    grid.addMethod(CtNewMethod.make("public int added() { return 1; }", grid));
    classes.put("org/ikrige/Grid.class", grid.toBytecode());

    assertThat(incompatibilities(release, classes)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "org.ikrige.engine, org.ikrige, Search",
    "org.ikrige.modelling, org.ikrige.modelling, Fitting"
  })
  void theModulesKeepTheirNamesAndExports(String module, String exported, String member)
      throws Exception {
    Class<?> type = Class.forName(exported + "." + member);
    Path location = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleDescriptor descriptor = ModuleFinder.of(location).find(module).orElseThrow().descriptor();

    assertThat(descriptor.exports())
        .anyMatch(export -> export.source().equals(exported) && !export.isQualified());
  }

  /** Returns this build's bytes for each class of a release that it still has. */
  private static Map<String, byte[]> currentClasses(Release release) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    try (ZipFile jar = new ZipFile(release.folder().resolve("api.jar").toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        try (InputStream bytes = ClassLoader.getSystemResourceAsStream(entry.getName())) {
          if (bytes != null && !entry.isDirectory()) {
            classes.put(entry.getName(), bytes.readAllBytes());
          }
        }
      }
    }
    return classes;
  }

  /** Returns japicmp's account of the changes that break source or binaries, or an empty text. */
  private String incompatibilities(Release release, Map<String, byte[]> classes)
      throws IOException {
    Path current = folder.resolve("current.jar");
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(current))) {
      for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
        jar.putNextEntry(new ZipEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    }
    Options options = Options.newDefault();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setOutputOnlyModifications(true);
    List<JApiClass> broken =
        new ArrayList<>(
            new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
                .compare(
                    new JApiCmpArchive(release.folder().resolve("api.jar").toFile(), "released"),
                    new JApiCmpArchive(current.toFile(), "current")));
    // This drops the members that are neither public nor protected.
    new OutputFilter(options).filter(broken);
    broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    return broken.isEmpty() ? "" : new StdoutOutputGenerator(options, broken).generate();
  }
}
