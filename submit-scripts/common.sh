# shellcheck shell=bash
# Shared by the launcher and submit: finds Java and the application, building it in a checkout.
# The caller sets $root. This sets $java, $java_home, $java_version, $app_jar, $spark_jars and
# $class_archive.
: "${root:?}"

fail() {
  echo "treezag: $*" >&2
  exit 1
}

find_java() {
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    fail "Java was not found. Install Java 17 or later, or set JAVA_HOME."
  java_home=$(dirname "$(dirname "$(readlink -f "$java")")")
  java_version=$(sed -nE 's/^JAVA_VERSION="([0-9]+).*/\1/p' "$java_home/release" 2>/dev/null) || true
  ((${java_version:=17} >= 17)) || fail "$java is too old. Install Java 17 or later, or set JAVA_HOME."
}

# Prints one checksum of the names and contents of the files under some paths of the checkout.
checksum() {
  (cd "$root" && find "$@" -type f -exec cksum {} + | LC_ALL=C sort | cksum)
}

is_current() {
  [[ -f $built/$1.stamp && $(<"$built/$1.stamp") == "$2" ]]
}

is_built() {
  is_current sources "$1" && [[ -d $spark_jars ]]
}

build() {
  local sources=$1 libraries=$2 log=$built/build.log
  command -v mvn >/dev/null || fail "Maven (mvn) is needed to build treezag, and was not found."
  echo "Building treezag. The first build downloads Spark, and takes a few minutes." >&2
  is_current libraries "$libraries" || rm -rf "$spark_jars" "$class_archive"
  if ! (cd "$root" && mvn -B -ntp -Dquick -Dmaven.test.skip package) >"$log" 2>&1 </dev/null; then
    grep -m 15 ERROR "$log" >&2 || tail -n 15 "$log" >&2
    fail "the build failed; its log is $log"
  fi
  # A run that is still going keeps the jar it started with.
  cp "$root/spark-job/target/treezag.jar" "$app_jar.new"
  mv "$app_jar.new" "$app_jar"
  [[ -f $class_archive ]] || archive_classes
  echo "$libraries" >"$built/libraries.stamp"
  echo "$sources" >"$built/sources.stamp"
}

# Saves Spark's classes ready parsed (AppCDS), which takes seconds off every start. Java ignores an
# archive that is missing or does not match, so a failure here costs only that time.
archive_classes() {
  local scratch=$built/training
  rm -rf "$scratch" && mkdir "$scratch"
  {
    SPARK_LOCAL_IP=127.0.0.1 "$java" "@$root/conf/jvm.options" -XX:TieredStopAtLevel=1 \
      -XX:DumpLoadedClassList="$scratch/classes" -cp "$spark_jars/*:$app_jar" \
      org.treezag.job.cli.Main run "$root/conf/quickstart.conf" --out "$scratch/results" \
      --set vars.length=10 --set vars.scans=100 &&
      "$java" -Xshare:dump -XX:SharedClassListFile="$scratch/classes" \
        -XX:SharedArchiveFile="$scratch/archive" -cp "$spark_jars/*" &&
      mv "$scratch/archive" "$class_archive"
  } >>"$built/build.log" 2>&1 </dev/null || true
  rm -rf "$scratch"
}

find_application() {
  if [[ -f $root/lib/treezag.jar ]]; then
    app_jar=$root/lib/treezag.jar
    spark_jars=$root/lib/jars
    class_archive=
    return
  fi
  built=$root/spark-job/target/launcher
  app_jar=$built/treezag.jar
  spark_jars=$root/spark-job/target/jars
  class_archive=$built/classes.jsa

  local poms=(pom.xml sampler-core/pom.xml spark-job/pom.xml) sources
  sources=$(checksum "${poms[@]}" sampler-core/src/main spark-job/src/main analysis/calibration.sql)
  is_built "$sources" && return
  mkdir -p "$built" || fail "cannot build, since $root cannot be written"
  (
    # Of two first runs at once, one builds and the other waits.
    if command -v flock >/dev/null; then flock 9; fi
    is_built "$sources" || build "$sources" "$(checksum "${poms[@]}")"
  ) 9>"$built/build.lock"
}

find_java
find_application

# In the C locale Java cannot name files, or read arguments, outside ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) [[ $OSTYPE != linux* ]] || export LC_ALL=C.UTF-8 ;;
esac
