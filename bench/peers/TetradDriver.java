import com.sun.management.OperatingSystemMXBean;
import edu.cmu.tetrad.data.*;
import edu.cmu.tetrad.graph.*;
import java.beans.Expression;
import java.io.*;
import java.lang.management.ManagementFactory;
import java.nio.file.*;
import java.util.*;

/** Times one search of Tetrad 6 or 7. Their search classes differ in package and name, so they are called by name. */
public class TetradDriver {
  static final Map<String, String> job = new HashMap<>();
  static final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  static boolean isSix() { return job.get("major").equals("6"); }
  static double real(String name) { return Double.parseDouble(job.get(name)); }
  static int whole(String name) { return Integer.parseInt(job.get(name)); }
  static boolean flag(String name) { return Boolean.parseBoolean(job.get(name)); }
  static double cpuSeconds() { return system.getProcessCpuTime() / 1e9; }

  static Object call(Object target, String method, Object... arguments) throws Exception {
    return new Expression(target, method, arguments).getValue();
  }

  static Class<?> searchClass(String name) throws Exception {
    return Class.forName("edu.cmu.tetrad.search." + name);
  }

  static Object make(String name, Object... arguments) throws Exception {
    return call(searchClass(name), "new", arguments);
  }

  static DataSet load() throws IOException {
    Path path = Path.of(job.get("file"));
    int rows;
    try (var lines = Files.lines(path)) { rows = (int) lines.filter(line -> !line.isEmpty()).count() - 1; }
    try (BufferedReader reader = Files.newBufferedReader(path)) {
      String header = reader.readLine().replace("\"", "");
      String separator = header.contains("\t") ? "\t" : ",";
      String[] names = header.split(separator);
      boolean discrete = flag("discrete");
      double[][] numbers = new double[names.length][discrete ? 0 : rows];
      int[][] codes = new int[names.length][discrete ? rows : 0];
      List<Map<String, Integer>> levels = new ArrayList<>();
      for (String name : names) levels.add(new HashMap<>());
      for (int row = 0; row < rows; row++) {
        String[] cells = reader.readLine().split(separator);
        for (int column = 0; column < names.length; column++) {
          Map<String, Integer> seen = levels.get(column);
          if (discrete) codes[column][row] = seen.computeIfAbsent(cells[column], cell -> seen.size());
          else numbers[column][row] = Double.parseDouble(cells[column]);
        }
      }
      List<Node> variables = new ArrayList<>();
      for (int column = 0; column < names.length; column++) {
        String name = names[column];
        variables.add(discrete ? new DiscreteVariable(name, levels.get(column).size()) : new ContinuousVariable(name));
      }
      return new BoxDataSet(discrete ? new VerticalIntDataBox(codes) : new VerticalDoubleDataBox(numbers), variables);
    }
  }

  static Object score(DataSet data, Object covariance) throws Exception {
    String folder = isSix() ? "" : "score.";
    if (!flag("discrete")) {
      Object score = make(folder + "SemBicScore", covariance);
      call(score, "setPenaltyDiscount", real("penaltyDiscount"));
      return score;
    }
    Object score = make(folder + "BDeuScore", data);
    call(score, isSix() ? "setSamplePrior" : "setPriorEquivalentSampleSize", real("samplePrior"));
    call(score, "setStructurePrior", real("structurePrior"));
    return score;
  }

  static Object test(Object covariance) throws Exception {
    return make(isSix() ? "IndTestFisherZ" : "test.IndTestFisherZ", covariance, real("alpha"));
  }

  static Object greedy(Object search) throws Exception {
    call(search, "setFaithfulnessAssumed", flag("faithfulnessAssumed"));
    call(search, "setMaxDegree", whole("maxDegree"));
    return search;
  }

  static Object gfci(DataSet data, Object covariance) throws Exception {
    Object search = greedy(make(isSix() ? "GFci" : "Gfci", test(covariance), score(data, covariance)));
    call(search, "setCompleteRuleSetUsed", flag("completeRuleSet"));
    if (isSix()) return search;
    call(search, "setDepth", whole("depth"));
    call(search, "setExcludeSelectionBias", true);
    return search;
  }

  static Object pc(Object covariance) throws Exception {
    Object search = make("Pc", test(covariance));
    String rule = job.get("colliderRule").equals("sepset") ? "SEPSETS" : "MAX_P";
    call(search, "setColliderOrientationStyle", searchClass("Pc$ColliderOrientationStyle").getField(rule).get(null));
    call(search, "setDepth", whole("depth"));
    return search;
  }

  static Object boss(Object score) throws Exception {
    Object boss = make("Boss", score);
    call(boss, "setNumStarts", whole("numStarts"));
    call(boss, "setUseDataOrder", flag("useDataOrder"));
    call(boss, "setUseBes", flag("useBes"));
    return make("PermutationSearch", boss);
  }

  /** The covariances count as part of the search, as they do for Whence. Taking them all first is Tetrad's faster way. */
  static Graph search(DataSet data) throws Exception {
    Object covariance = flag("discrete") ? null : new CovarianceMatrix(data);
    Object search = switch (job.get("method")) {
      case "fges" -> greedy(make("Fges", score(data, covariance)));
      case "gfci" -> gfci(data, covariance);
      case "pc" -> pc(covariance);
      default -> boss(score(data, covariance));
    };
    return (Graph) call(search, "search");
  }

  static void report(String key, Object... fields) {
    System.out.println("\n@" + key + "\t" + String.join("\t", Arrays.stream(fields).map(String::valueOf).toList()));
  }

  static void reportVersion() throws IOException {
    Properties build = new Properties();
    for (String group : List.of("edu.cmu", "io.github.cmu-phil")) {
      try (var file = Graph.class.getResourceAsStream("/META-INF/maven/" + group + "/tetrad-lib/pom.properties")) {
        if (file != null) build.load(file);
      }
    }
    report("version", build.getProperty("version", job.get("major") + ".x").replace("-SNAPSHOT", ""));
  }

  static void reportPeakMemory() throws IOException {
    Path status = Path.of("/proc/self/status");
    if (!Files.exists(status)) return;
    for (String line : Files.readAllLines(status)) {
      if (line.startsWith("VmHWM")) report("peakMegabytes", Long.parseLong(line.replaceAll("\\D", "")) / 1024);
    }
  }

  static String mark(Endpoint end) {
    return end == Endpoint.ARROW ? "arrow" : end == Endpoint.CIRCLE ? "circle" : "tail";
  }

  public static void main(String[] arguments) throws Exception {
    for (String argument : arguments) job.put(argument.split("=", 2)[0], argument.split("=", 2)[1]);
    reportVersion();
    if (!job.containsKey("file")) return;
    DataSet data = load();
    Graph graph = null;
    double best = Double.POSITIVE_INFINITY, bestWall = 0, spent = 0;
    for (int run = 0; run < whole("runs"); run++) {
      // The CPU clock ticks in hundredths of a second, so short searches are timed in batches.
      double cpuStart = cpuSeconds();
      long wallStart = System.nanoTime();
      int calls = 0;
      for (; cpuSeconds() - cpuStart < 0.4; calls++) graph = search(data);
      double batch = cpuSeconds() - cpuStart, seconds = batch / calls;
      boolean isWarming = seconds < 0.95 * best;
      if (seconds < best) {
        best = seconds;
        bestWall = (System.nanoTime() - wallStart) / 1e9 / calls;
      }
      spent += batch;
      if (spent > (isWarming ? 12 : 4)) break;
    }
    report("seconds", best);
    report("wallSeconds", bestWall);
    reportPeakMemory();
    report("nodes", graph.getNodeNames().toArray());
    for (Edge edge : graph.getEdges()) {
      report("edge", edge.getNode1(), edge.getNode2(), mark(edge.getEndpoint1()), mark(edge.getEndpoint2()));
    }
    System.exit(0);
  }
}
