import type { Page } from "@playwright/test";
import { buildCircuit } from "../src/engine/inference/variational/circuit.ts";
import {
  canvasIsDrawn,
  chooseFromMenu,
  clickOnCanvas,
  downloaded,
  dropFiles,
  expect,
  exported,
  graphStatus,
  openTab,
  reload,
  test,
} from "./helpers.ts";

const monitor = (page: Page, name: string) => page.getByRole("group", { name, exact: true }).first();
const bar = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).first();
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const choose = (page: Page, name: string) => page.getByRole("radio", { name }).check({ force: true });

async function openExample(page: Page, title: string) {
  await page.getByRole("region", { name: "Examples" }).getByRole("button", { name: title }).click();
  await canvasIsDrawn(page);
}

test("the phase slider moves the interference, and measuring the path ends it", async ({ page }) => {
  await openExample(page, "Mach-Zehnder");
  await expect(bar(page, "Detector = D0")).toContainText("75.0%");
  await expect(graphStatus(page)).toContainText("simulated");
  await expect(monitor(page, "Path")).toContainText("if measured here");
  const slider = (await field(page, "Phase of Phase plate").boundingBox())!;
  await page.mouse.move(slider.x + slider.width / 3, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width, slider.y + slider.height / 2, { steps: 8 });
  await expect(bar(page, "Detector = D0")).toContainText("100.0%");
  await page.mouse.up();
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(bar(page, "Detector = D0")).toContainText("75.0%");
  await field(page, "Phase of Phase plate").fill("180");
  await expect(bar(page, "Detector = D1")).toContainText("100.0%");
  await expect(monitor(page, "Phase plate")).toContainText("phase 180°purity 1.00");
  await expect(monitor(page, "Phase plate").getByRole("img")).toHaveAccessibleName(
    "Bloch vector: x -1.00, y 0.00, z 0.00",
  );
  await reload(page);
  await expect(bar(page, "Detector = D1")).toContainText("100.0%");
  expect((await exported(page, "OpenQASM 2 for Qiskit")).text).toContain(`h q[0];\nu1(${Math.PI}) q[0];\nh q[0];`);
  await press(page, "Measure Path");
  await expect(bar(page, "Detector = D1")).toContainText("50.0%");
});

test("the eraser brings the interference back, by every method", async ({ page }) => {
  await openExample(page, "Quantum eraser");
  await expect(bar(page, "Detector = D0")).toContainText("50.0%");
  await bar(page, "Eraser = plus").click();
  await expect(bar(page, "Detector = D0")).toContainText("75.0%");
  await openTab(page, "Evidence");
  await field(page, "Node").selectOption("Marker");
  await choose(page, "Method");
  await choose(page, "Belief propagation");
  await expect(page.getByRole("region", { name: "This answer" })).toContainText("cliques");
  await choose(page, "Sampling");
  await expect(bar(page, "Detector = D0")).toContainText(/≈7[45]\.\d%/);
  await openTab(page, "Edit");
  await clickOnCanvas(page, "Path");
  await field(page, "Node name").fill("Arm");
  await page.keyboard.press("Enter");
  await openTab(page, "Monitors");
  await expect(monitor(page, "Arm")).toContainText("if measured here");
  await openTab(page, "Ask");
  await field(page, "Treatment").selectOption("Marker");
  await field(page, "Outcome").selectOption("Detector");
  await expect(page.getByRole("region", { name: "Can it be known?" })).toContainText("not established");
  await openTab(page, "Report");
  expect((await downloaded(page, () => press(page, "Save as HTML"))).text).toMatch(/P\(60°\), H[^]*carries/);
});

test("a Bell pair shows seeing against doing", async ({ page }) => {
  await openExample(page, "Bell pair");
  await expect(monitor(page, "Bob")).toContainText("purity 0.50");
  await bar(page, "Alice = 1").click();
  await expect(bar(page, "Bob = 1")).toContainText("100.0%");
  await bar(page, "do: intervene on Alice").click();
  await expect(bar(page, "Bob = 1")).toContainText("see 100.0%50.0%");
  await openTab(page, "Ask");
  await field(page, "Treatment").selectOption("Alice");
  await field(page, "Outcome").selectOption("Bob");
  await press(page, "Estimate the effect");
  await expect(page.getByRole("region", { name: "Effect", exact: true })).toContainText(
    "does not change the chance of Bob = 1",
  );
  await choose(page, "Imagining");
  await field(page, "Alice was").selectOption({ label: "0" });
  await press(page, "Imagine it");
  await expect(page.getByRole("region", { name: "What would have happened" })).toContainText(
    "Had Alice been 1, the chance that Bob would have been 1 is 0%",
  );
});

test("a quantum network is built on the canvas, and what cannot be is refused", async ({ page }) => {
  await press(page, "Build a network");
  await press(page, "Add node");
  await expect(page.getByText(/quantum/i).filter({ visible: true })).toHaveCount(0);
  await page.getByText("Advanced", { exact: true }).click();
  await field(page, "Kind of node").selectOption("quantum");
  await field(page, "A(yes)").fill("0.6");
  await press(page, "Apply");
  await expect(page.getByText(/are not normalised.*sum to 0.86/)).toBeVisible();
  await field(page, "A(no)").fill("0.8");
  await press(page, "Apply");

  await press(page, "Add node");
  await field(page, "Parents").selectOption("Node 1");
  await field(page, "Kind of node").selectOption("quantum");
  await clickOnCanvas(page, "Node 1", "Node 2");
  await choose(page, "Carry");
  await clickOnCanvas(page, "Node 2");
  await field(page, "Add a gate").selectOption("H");
  await choose(page, "Custom matrix");
  await field(page, "A(no | no)").fill("1/sqrt(2)");
  await press(page, "Apply");
  await expect(page.getByText(/is not unitary.*not orthogonal/)).toBeVisible();
  await press(page, "Discard");

  await press(page, "Add node");
  await field(page, "Parents").selectOption("Node 1");
  await field(page, "Kind of node").selectOption("hybrid");
  await field(page, "Carries").selectOption({ label: "Node 1" });
  await expect(page.getByText(/cannot be cloned/)).toBeVisible();
  await choose(page, "Gates");
  await field(page, "Add a gate").selectOption("CNOT");
  await field(page, "Add a gate").selectOption("RY");
  await press(page, "Delete node");

  await press(page, "Add node");
  await field(page, "Kind of node").selectOption("quantum");
  await openTab(page, "Monitors");
  await expect(bar(page, "Node 2 = yes")).toContainText("98.0%");
  await openTab(page, "Edit");
  await clickOnCanvas(page, "Node 3");
  await field(page, "Entangled with").selectOption("Node 1");
  await expect(page.getByRole("radio", { name: "Bell" })).toBeChecked();
  const file = await exported(page, "Network as JSON");
  await dropFiles(page, { name: "copy.json", content: file.text });
  await expect(monitor(page, "Node 2")).toContainText("purity 0.50");

  const nodes = Array.from({ length: 21 }, (_, at) => ({ name: `Q${at}`, quantum: { gates: [] } }));
  await dropFiles(page, { name: "large.json", content: JSON.stringify({ format: "whence-network", nodes }) });
  await expect(page.getByText(/limit on qubits: it needs 21, where 20 are allowed/)).toBeVisible();
});

test("a circuit learns a classical posterior, and WebGPU agrees with the CPU", async ({ page }) => {
  await openExample(page, "Chest clinic");
  await expect(page.getByRole("tab", { name: "Variational" })).toHaveCount(0);
  await bar(page, "X-ray = abnormal").click();
  await openTab(page, "Evidence");
  await choose(page, "Method");
  await choose(page, "Variational");
  await expect(page.getByRole("region", { name: "This answer" })).toContainText("Largest gap to exact");
  await press(page, "Show the circuits and their settings");
  await press(page, "Train");
  await expect(page.getByRole("status", { name: "Largest gap" })).toContainText(/: [01]\.\d\d percentage points/);
  await expect(page.getByRole("img", { name: "Circuit of 3 qubits and 3 layers" })).toBeVisible();

  async function trainedAngles(backend: string) {
    await press(page, "Train");
    await expect(page.getByText("have changed since this result")).toBeHidden({ timeout: 60_000 });
    await expect(page.getByRole("definition").getByText(backend, { exact: true })).toBeVisible({ timeout: 60_000 });
    const { text } = await downloaded(page, () => chooseFromMenu(page, "OpenQASM 2", "Qiskit"));
    const parameters = [...text.matchAll(/^r[yz]\((.*)\)/gm)].map((match) => Number(match[1]));
    const { re, im } = buildCircuit({ qubits: 8, layers: 3, parameters });
    const percents = await page
      .getByRole("table", { name: "Circuit against exact" })
      .getByText(/^[\d.]+%$/)
      .allTextContents();
    return [...parameters, ...re, ...im, ...percents.map((percent) => Number.parseFloat(percent) / 100)];
  }
  // Plain steps on eight qubits: the angles then differ by the gradients, summed over several workgroups.
  await choose(page, "Automatic");
  await openTab(page, "Monitors");
  await press(page, "Clear evidence");
  await openTab(page, "Variational");
  for (const name of ["Lung cancer", "Bronchitis", "TB or cancer", "X-ray", "Short of breath"])
    await field(page, "Nodes to fit").selectOption(name);
  await field(page, "Optimiser").selectOption("sgd");
  await page.getByText("Advanced", { exact: true }).click();
  const settings = {
    Layers: "3",
    Iterations: "4",
    "Learning rate": "0.02",
    "Most restarts": "0",
    "Qubits a circuit": "8",
  };
  for (const [label, value] of Object.entries(settings)) await field(page, label).fill(value);
  for (const loss of ["forward", "reverse"]) {
    await field(page, "Loss").focus();
    await field(page, "Loss").selectOption(loss);
    await chooseFromMenu(page, /^Compute: /, /Processor/);
    const onCpu = await trainedAngles("CPU");
    await chooseFromMenu(page, /^Compute: /, "Graphics card (WebGPU)");
    const onGpu = await trainedAngles("WebGPU");
    const gap = Math.max(...onGpu.map((value, at) => Math.abs(value - onCpu[at])));
    expect(Number(gap.toFixed(12))).toBeLessThanOrEqual(1e-4);
  }
});
