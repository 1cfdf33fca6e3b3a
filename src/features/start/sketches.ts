type Pen = "ink" | "blue" | "orange" | "red" | "green" | "purple";

/** An example's thumbnail, on a sheet of 160 by 64. */
export interface Sketch {
  nodes?: [x: number, y: number, pen?: Pen | "hidden"][];
  /** Between nodes, by their places in `nodes`. */
  arrows?: [from: number, to: number, pen?: Pen][];
  /** SVG paths, drawn under the nodes. */
  lines?: [path: string, pen?: Pen][];
}

// oxfmt-ignore
export const SKETCHES = {
  confounder: { nodes: [[80, 13, "red"], [42, 50], [118, 50]], arrows: [[0, 1, "red"], [0, 2, "red"], [1, 2, "blue"]] },
  collider: { nodes: [[42, 15], [118, 15], [80, 50, "orange"]], arrows: [[0, 2], [1, 2]], lines: [["M56 15h4m5 0h4m5 0h4m4 0h4m5 0h4m5 0h4", "red"]] },
  clinic: { nodes: [[20, 16], [54, 16], [20, 48, "blue"], [54, 48], [92, 24], [136, 14, "blue"], [136, 48, "blue"]], arrows: [[0, 1], [2, 3], [1, 4], [3, 4], [4, 5], [4, 6], [3, 6]] },
  chain: { nodes: [[36, 11], [80, 11], [124, 11], [36, 32], [80, 32], [124, 32], [36, 53], [80, 53], [124, 53]], arrows: [[0, 1, "blue"], [1, 2, "blue"], [4, 3, "orange"], [4, 5, "blue"], [7, 6, "orange"], [8, 7, "orange"]] },
  hidden: { nodes: [[80, 13, "hidden"], [56, 50], [104, 50], [16, 50], [144, 50]], arrows: [[0, 1, "purple"], [0, 2, "purple"], [3, 1], [4, 2]] },
  table: { nodes: [[112, 16], [144, 16], [128, 48, "blue"]], arrows: [[0, 2], [1, 2]], lines: [["M12 12h62M12 26h14m10 0h14m10 0h14M12 39h14m34 0h14M12 52h14m10 0h14M86 32h12l-4-4m4 4l-4 4"], ["M39 39h8M63 52h8", "red"]] },
  cohort: { lines: [["M20 12l24 3 24-2 24 12 24 8 24 12", "blue"], ["M20 24l24-3 24 9 24 7 24 14 24 5", "green"], ["M20 54l24-6 24-3 24-14 24-11 24-9", "orange"]] },
  factors: { nodes: [[48, 18, "blue"], [112, 18, "blue"], [28, 52], [48, 52], [68, 52], [92, 52], [112, 52], [132, 52]], arrows: [[0, 1, "blue"], [0, 2], [0, 3], [0, 4], [1, 5], [1, 6], [1, 7]] },
  curve: { nodes: [[14, 50], [38, 13], [62, 50]], arrows: [[0, 1], [1, 2], [2, 0, "red"]], lines: [["M84 8v48h66"], ["M89 50c18 0 17-36 29-36s11 36 29 36", "blue"]] },
  waves: { lines: [["M16 20q8-18 16 0t16 0 16 0 16 0", "blue"], ["M16 44q8 18 16 0t16 0 16 0 16 0", "orange"], ["M90 32h12l-4-4m4 4l-4 4"], ["M112 32h34", "green"]] },
  eraser: { nodes: [[20, 14, "purple"], [62, 14, "purple"], [20, 50, "purple"], [62, 50, "green"]], arrows: [[0, 1], [0, 2, "purple"], [1, 3, "purple"]], lines: [["M86 16h64"], ["M86 46q8-22 16 0t16 0 16 0 16 0", "blue"]] },
  pair: { nodes: [[30, 32, "purple"], [130, 32, "purple"]], lines: [["M38 32q10-24 21 0t21 0 21 0 21 0M38 32q10 24 21 0t21 0 21 0 21 0", "purple"]] },
  layers: { nodes: [[24, 16], [24, 48], [62, 16], [62, 48], [100, 16], [136, 40, "blue"]], arrows: [[0, 2], [0, 3], [1, 3], [2, 4], [4, 5], [3, 5]] },
  clusters: { nodes: [[34, 48, "orange"], [50, 38, "orange"], [56, 53, "orange"], [72, 16, "purple"], [88, 26, "purple"], [112, 38, "green"], [124, 22, "green"], [132, 40, "green"]], lines: [["M18 6v54h126"]] },
  fork: { nodes: [[24, 32], [62, 32], [100, 14, "orange"], [100, 50], [138, 50, "blue"]], arrows: [[0, 1], [1, 2], [1, 3], [3, 4]] },
} satisfies Record<string, Sketch>;
