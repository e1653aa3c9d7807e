# shellcheck shell=bash
# Sourced by the other scripts, with $root set. Finds Java, builds a checkout that is missing or stale, and sets
# $java, $jar (the job jar), $spark (a Spark home made from Maven's jars), $cache, $widest (a JVM flag, or nothing) and $brisk.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "error: $1" >&2
  exit 1
}

# Waits for any other script that holds this folder, until this subshell ends.
lock() {
  if command -v flock >/dev/null; then
    exec 9>"$1/.lock"
    flock 9
  fi
}

stale() {
  [ ! -f "$jar" ] || [ ! -f "$spark/jvm.flags" ] ||
    [ -n "$(find "$root/pom.xml" "$root"/{common,worker,driver}/{pom.xml,src} \
      -path "$root/*/src/test" -prune -o -newer "$jar" -print -quit)" ]
}

command -v "$java" >/dev/null || fail "Java 17 or later is needed. Install it, or set JAVA_HOME."

if [ -f "$root/pom.xml" ]; then
  jar=$root/driver/target/tailbound-job.jar
  spark=$root/driver/target/spark
  cache=$root/driver/target/launcher
  mkdir -p "$cache" 2>/dev/null || true
  (
    # Even a build that looks current may be one that another script is still writing.
    [ ! -w "$cache" ] || lock "$cache"
    if stale; then
      command -v mvn >/dev/null || fail "Maven 3.8 or later is needed to build Tailbound."
      echo "Building Tailbound..." >&2
      cd "$root"
      mvn -q -B -Dquick -Dmaven.test.skip package </dev/null >&2 9>&- || {
        rm -f "$jar"
        fail "the build failed."
      }
    fi
  ) || exit
else
  jar=$root/lib/tailbound-job.jar
  spark=$root/lib/spark
  cache=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/tailbound/$(cksum <<<"$root" | cut -d' ' -f1)
fi

# On Skylake the JVM leaves 512-bit vectors unused unless it is told, and the kernels then take up to twice as long.
widest=
if [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" != *UseAVX* ]] && grep -qsw avx512vl /proc/cpuinfo; then
  widest=-XX:UseAVX=3
fi

# Compiling takes half the processor time of a short study. These JVM flags drop the optimisations that cost it most.
brisk=(-XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=80 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=9 -XX:LoopOptsCount=8
  -XX:LoopMaxUnroll=8 -XX:-UseLoopPredicate -XX:-PartialPeelLoop -XX:-LoopUnswitching -XX:-SplitIfBlocks -XX:TypeProfileLevel=0)

export SPARK_HOME=${SPARK_HOME:-$spark} SPARK_SCALA_VERSION=2.13
# Under the C locale Java cannot name a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
