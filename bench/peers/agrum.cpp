// Times aGrUM's LazyPropagation on the network and findings that agrum.js sends. The argument is the most runs.
#include <agrum/BN/BayesNet.h>
#include <agrum/BN/inference/lazyPropagation.h>
#include <agrum/base/variables/labelizedVariable.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <fstream>
#include <iostream>
#include <map>

using Network = gum::BayesNet<double>;
using Inference = gum::LazyPropagation<double>;
using Findings = std::map<gum::NodeId, gum::Idx>;

template <typename Number = std::size_t>
Number readNumber() {
  Number number;
  if (!(std::cin >> number)) throw std::runtime_error("The input ended early.");
  return number;
}

void readNetwork(Network& network) {
  const auto size = readNumber();
  for (gum::NodeId node = 0; node < size; node++) {
    network.add(gum::LabelizedVariable("n" + std::to_string(node), "", readNumber()), node);
  }
  for (gum::NodeId node = 0; node < size; node++) {
    for (auto parents = readNumber(); parents > 0; parents--) network.addArc(readNumber(), node);
    std::vector<double> table(network.cpt(node).domainSize());
    for (auto& cell : table) cell = readNumber<double>();
    network.cpt(node).fillWith(table);
  }
}

Findings readFindings() {
  Findings findings;
  for (auto count = readNumber(); count > 0; count--) {
    const auto node = readNumber();
    findings[node] = readNumber();
  }
  return findings;
}

void answer(Inference& inference, const Findings& findings) {
  inference.setNumberOfThreads(1);
  for (const auto& [node, state] : findings) {
    if (inference.hasEvidence(node)) inference.chgEvidence(node, state);
    else inference.addEvidence(node, state);
  }
  inference.makeInference();
  for (const auto node : inference.BN().nodes()) inference.posterior(node);
}

/** The median CPU seconds of a call, with its wall seconds. Short calls are timed in batches of 10 ms. */
template <typename Work>
std::pair<double, double> timeOf(std::size_t runs, Work work) {
  const auto cpuSeconds = [] { return double(std::clock()) / CLOCKS_PER_SEC; };
  std::vector<std::pair<double, double>> times;
  for (const double first = cpuSeconds(); times.size() < runs && cpuSeconds() - first < 1;) {
    const auto wallStart = std::chrono::steady_clock::now();
    const double start = cpuSeconds();
    int calls = 0;
    for (; cpuSeconds() - start < 0.01; calls++) work();
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - wallStart;
    times.emplace_back((cpuSeconds() - start) / calls, wall.count() / calls);
  }
  std::sort(times.begin(), times.end());
  return times[(times.size() - 1) / 2];
}

int main(int, char** arguments) {
  const auto runs = std::stoul(arguments[1]);
  Network network;
  readNetwork(network);
  const Findings evidence = readFindings(), changed = readFindings();
  Findings restored;
  for (const auto& [node, state] : changed) restored[node] = evidence.at(node);
  std::cout.precision(17);

  const auto [seconds, wallSeconds] = timeOf(runs, [&] {
    Inference fresh(&network);
    answer(fresh, evidence);
  });
  std::cout << "@seconds\t" << seconds << "\n@wallSeconds\t" << wallSeconds << "\n";

  Inference inference(&network);
  answer(inference, evidence);
  for (const auto node : network.nodes()) {
    const auto& posterior = inference.posterior(node);
    std::cout << "@marginal\t" << node;
    for (gum::Instantiation state(posterior); !state.end(); state.inc()) std::cout << "\t" << posterior.get(state);
    std::cout << "\n";
  }
  if (!changed.empty()) {
    int call = 0;
    const auto again = timeOf(runs, [&] { answer(inference, call++ % 2 ? restored : changed); });
    std::cout << "@againSeconds\t" << again.first << "\n";
  }

  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with("VmHWM:")) std::cout << "@peakMegabytes\t" << std::stol(line.substr(6)) / 1024 << "\n";
  }
}
