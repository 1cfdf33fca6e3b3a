import { describe, expect, test } from "vitest";
import { textFile } from "../../testing/fixtures.ts";
import { readTable } from "./read-table.ts";
import { tableCells } from "./table.ts";

/** The table as "names / row / row", with bars between cells. */
async function read(text, recipe?) {
  const table = await readTable(
    typeof text === "string" ? textFile("t.csv", text) : { name: "t.csv", bytes: text },
    recipe,
  );
  const rows = tableCells(table, { firstRow: 0, rowCount: Infinity, firstColumn: 0, columnCount: Infinity });
  const grid = [table.columns.map(({ name }) => name), ...rows].map((cells) => cells.join("|")).join(" / ");
  return { ...table, grid, warned: table.warnings.map(({ code }) => code) };
}

const BODY = "1,2.5,u\n2,3.5,v\n4,1.5,u\n";
const PLAIN = `a,b,c\n${BODY}`;
const PLAIN_GRID = "a|b|c / 1|2.5|u / 2|3.5|v / 4|1.5|u";

describe("the same table, saved in many ways", () => {
  test.each([
    ["no final line end", PLAIN.trim()],
    ["a DOS end mark", `${PLAIN}\x1a`],
    ["doubled carriage returns", PLAIN.replaceAll("\n", "\r\r\n")],
    ["mixed line ends", "a,b,c\r\n1,2.5,u\n2,3.5,v\r4,1.5,u"],
    ["a declared separator", `sep=;\n${PLAIN.replaceAll(",", ";")}`],
    ["blanks around quotes", 'a, "b" , "c"\n1, 2.5, "u"\n2, 3.5, "v"\n4, 1.5, "u"\n'],
    ["single quotes", "'a','b','c'\n1,2.5,'u'\n2,3.5,'v'\n4,1.5,'u'\n"],
    ["trailing separators", PLAIN.replaceAll("\n", ",\n")],
    ["trailing separators on the rows only", `a,b,c\n${BODY.replaceAll("\n", ",\n")}`],
    ["empty spreadsheet columns and rows", `${PLAIN.replaceAll("\n", ",,,,,,\n")},,,,,,,,\n,,,,,,,,\n`],
    ["runs of tabs", "a\t\tb\tc\n1\t2.5\t\t\tu\n2\t\t3.5\tv\n4\t1.5\tu\n"],
    ["double colons", PLAIN.replaceAll(",", "::")],
    ["a printed table", " a |  b  | c\n---+-----+---\n 1 | 2.5 | u\n 2 | 3.5 | v\n 4 | 1.5 | u\n(3 rows)\n"],
    ["an underlined header", "a  b    c\n-- ---- ---\n1  2.5  u\n2  3.5  v\n4  1.5  u\n"],
    ["a header in a comment", `# written by a script\n# ${PLAIN}`],
    ["an aligned header in a comment", `# ${PLAIN.replaceAll(",", " ")}`],
    ["a title with as many commas", `Sales, by region, 2024\n\n${PLAIN}`],
    ["a title with one comma", `Sales, 2024\n${PLAIN}`],
    ["a title of three words", `Monthly sales report\n\n${PLAIN.replaceAll(",", " ")}`],
    ["a title with an open quote", `"Draft\n${PLAIN}`],
    ["settings above", `Station,North\nHeight,12\nStarted,2020-01-01\nOperator,unknown\n\n${PLAIN}`],
    ["padded settings above", `Station:,North,\nHeight:,12,\nWidth:,3,\nDepth:,4,\n,,\n${PLAIN}`],
    ["padded settings right above", `Station:,North,\nHeight:,12,\n${PLAIN}`],
    ["a long licence", "# Use these data, as they are, at your own risk.\n".repeat(3000) + PLAIN],
    ["comments among the rows", "a,b,c\n1,2.5,u\n# recalibrated, twice\n2,3.5,v\n#3,9.5,v\n4,1.5,u\n"],
    ["a repeated header", "a,b,c\n1,2.5,u\n2,3.5,v\na,b,c\n4,1.5,u\n"],
    ["units", `a,b,c\n(m),kg,\n${BODY}`],
    ["notes below", `${PLAIN}\nSource: a survey, 2020\n1) estimated\n`],
    ["notes right below", `${PLAIN}Note: weighted, rounded, and revised\n`],
    ["a count below", `${PLAIN}\nRows,3\n`],
    ["a total", `${PLAIN}Total,7.5,\n`],
  ])("%s", async (_, text) => expect((await read(text)).grid).toBe(PLAIN_GRID));
});

describe("rows that only look odd stay data", () => {
  test.each([
    ["a word in the first row", "name,age\nBo,refused\nAl,31\nCy,44\nDi,52\nEd,29\n", 5],
    ["a last row with only a name", "name,x,y\nBo,1,2\nAl,3,4\nCy,,\n", 3],
    ["a last row with a long name", "name,x,y\nPeru,1,2\nChad,3,4\nSaint Vincent and the Grenadines,,\n", 3],
    ["a last row with a colon", "film,x,y\nAlien,1,2\nHeat,3,4\nStar Trek: Nemesis,,\n", 3],
    ["a cut-off last row", "x,y,z\n1,2,3\n4,5,6\n7", 3],
    ["a last row of missing codes", "x,y\n1,2\n3,4\nNA,NA\n", 3],
    ["a first row of missing codes", "x,y\nNA,NA\n1,2\n3,4\n", 3],
    ["a sparse first row", "x,y,z,w\nu,,,\nv,1,2,3\nu,2,3,4\n", 3],
    ["colours", "colour,n\n#ff0000,1\nblue,2\n#00ff00,3\nred,4\nteal,5\n", 5],
    ["ticket numbers", "#,n\n#1,1\n#2,2\n#3,5\n", 3],
    ["spreadsheet errors", "x,y\n#N/A,1\n2,2\n#DIV/0!,5\n", 3],
    ["dashes for gaps", "x,y\n1,2\n---,---\n3,4\n", 3],
    ["a firm called Total", "firm,n\nShell,10\nBP,12\nTotal,9\n", 3],
    ["states equal to the names", "a,b\nb,a\na,a\nb,b\na,b\n", 4, { layout: { headerRows: 1 } }],
    ["an inch mark", 'item,n\n"5 inch,1\n6" nail,2\n"bolt",3\n', 3],
    ["mostly short rows", "a,b,c,d\n1,2\n3,4\n5,6,7,8\n9,1\n", 4],
  ])("%s", async (_, text, rows, recipe?) => expect((await read(text, recipe)).rows).toBe(rows));
});

describe("headers", () => {
  test.each([
    ["numbers only", "1.5,2\n3.5,4\n2.5,7\n", "N0|N1"],
    ["numbers and a class", "5.1,3.5,setosa\n4.9,3.0,setosa\n6.3,3.3,virginica\n", "N0|N1|N2"],
    ["a title and no header", "Readings\n1.5,2,3\n3.5,4,1\n2.5,7,2\n", "N0|N1|N2"],
    ["levels only", "p,x,s\ne,x,s\ne,b,y\np,x,y\n", "N0|N1|N2"],
    ["words over words", "smokes,coughs\nyes,no\nno,no\nyes,yes\n", "smokes|coughs"],
    ["letters over letters", "A,B,C\nA,B,B\nB,A,C\nC,C,A\nA,A,B\nB,C,C\n", "A|B|C"],
    ["years", "country,2019,2020,2021\nChad,1.5,2.5,1.1\nPeru,3,4,2\n", "country|2019|2020|2021"],
    ["column numbers", "0,1,2\n0.3,1.2,0.5\n0.1,1.4,2.2\n0.9,0.2,0.4\n", "0|1|2"],
    ["wavelengths", "sample,400.5,410,425\ns1,.1,.2,.3\ns2,.2,.1,.4\ns3,.3,.3,.1\n", "sample|400.5|410|425"],
    ["dates", "place,1/22/20,1/23/20\nChad,0,1\nPeru,3,5\n", "place|1/22/20|1/23/20"],
    ["blanks and repeats", "x,,x,x_2,x\n1,2,3,4,5\n2,3,4,5,7\n", "x|N1|x_3|x_2|x_4"],
    ["a nameless index of one column", ",x\n0,1.5\n1,2.5\n2,2\n", "N0|x"],
    ["row names", "x y\nr1 1 2\nr2 3 4\n", "N0|x|y"],
    ["a percent sign first", "% fat,kg\n1,2\n3,4\n", "% fat|kg"],
    ["a hash first", "# of rooms,price\n1,2\n3,4\n", "# of rooms|price"],
    ["groups above the names", ",Before,,After,\nid,x,y,u,v\n1,2,3,4,5\n2,3,4,5,7\n", "id|x|y|u|v"],
    ["a name on two lines", '"net\nweight",b\n1,2\n3,4\n', "net weight|b"],
    [
      "names with blanks, aligned",
      "Sepal length  Sepal width  Kind\n5.1           3.5          u\n4.9           3.0          v\n",
      "Sepal length|Sepal width|Kind",
    ],
    [
      "settings above two columns",
      "Station,North\nHeight,12\n\ndate,rain\n2020-01-01,3\n2020-01-02,0\n2020-01-03,1\n",
      "date|rain",
    ],
    ["a title above words", "Survey,,\nsmokes,coughs,sex\nyes,no,f\nno,no,m\nyes,yes,f\n", "smokes|coughs|sex"],
  ])("%s", async (_, text, names) => expect((await read(text)).grid.split(" / ")[0]).toBe(names));

  test("extra rows become comments, and a missing header is warned of", async () => {
    expect((await read(`a,b,c\nm,kg,\n${BODY}`)).columns.map(({ comment }) => comment)).toEqual(["m", "kg", undefined]);
    expect((await read(BODY)).warned).toEqual(["uncertain-header"]);
  });
});

describe("separators and quotes", () => {
  test.each([
    ["1,5;2,5\n3,5;4,5\n", {}, "N0|N1 / 1,5|2,5 / 3,5|4,5"],
    ["x y\n1,5 2,5\n3,5 4,5\n", {}, "x|y / 1,5|2,5 / 3,5|4,5"],
    ["t,x\n2020-01-01 10:00,1\n2020-01-01 11:00,2\n", {}, "t|x / 2020-01-01 10:00|1 / 2020-01-01 11:00|2"],
    ["who\tn\nLee, A\t1\nRay, B\t2\n", {}, "who|n / Lee, A|1 / Ray, B|2"],
    ["tags,n\na;b;c,1\nd;e;f,2\n", {}, "tags|n / a;b;c|1 / d;e;f|2"],
    ['a,n\n"x \\"y\\", z",1\n"w",2\n', {}, 'a|n / x "y", z|1 / w|2'],
    ['a,n\n"C:\\",1\n"D:\\",2\n', {}, "a|n / C:\\|1 / D:\\|2"],
    ['a,n\n"say "hi" now",1\nb,2\n', {}, 'a|n / say "hi" now|1 / b|2'],
    ['"a,n"\n"u,1"\n"v,2"\n', {}, "a|n / u|1 / v|2"],
    ["a;;;b\n1;2\n3;;4\n", { separators: [";"], mergeIdentical: true }, "a|b / 1|2 / 3|4"],
    ["a;,b,c\n1,;2;3\n4;;5\n", { separators: [";", ","], mergeDifferent: true }, "a|b|c / 1|2|3 / 4||5"],
    ['a,b\n"u,v"\n"w,x"\n', { separators: [","], doubleQuotes: "remove" }, "a|b / u|v / w|x"],
    ['a,b~1,"x~y"~3,z~', { lineEnd: "~" }, "a|b / 1|x~y / 3|z"],
  ])("%j", async (text, settings, grid) => expect((await read(text, { text: settings })).grid).toBe(grid));

  test("short and long rows are reported by line", async () => {
    const { grid, facts, warned } = await read('a,b,c\n1,2,"x\ny"\n3,4\n5,6,z,7\n8,9,z\n1,1,z\n');
    expect(grid).toBe("a|b|c / 1|2|x\ny / 3|4| / 5|6|z / 8|9|z / 1|1|z");
    expect(facts.raggedRows).toEqual([
      { line: 4, cells: 2, expected: 3 },
      { line: 5, cells: 4, expected: 3, leftOut: ["7"] },
    ]);
    expect(warned).toEqual(["short-rows", "long-rows"]);
  });

  test("a transposed table keeps its first row as a variable", async () => {
    const layout = { transpose: true };
    expect((await read("age,31,45,22\nsex,m,f,m\nkg,70.5,60,81\n", { layout })).grid).toBe(
      "age|sex|kg / 31|m|70.5 / 45|f|60 / 22|m|81",
    );
    expect((await read("sex,m,f,m\ncity,x,y,z\nkg,70.5,60,81\n", { layout })).grid).toBe(
      "sex|city|kg / m|x|70.5 / f|y|60 / m|z|81",
    );
  });
});

describe("encodings", () => {
  const withName = (hex) => Buffer.concat([Buffer.from(hex, "hex"), Buffer.from(",n\n1,2\n3,4\n")]);
  test.each([
    ["4772f6df65", "Größe"],
    ["80", "€"],
    ["4f776e65729273", "Owner’s"],
    ["e974e9", "été"],
    ["95bd8bcf8b4389b7", "平均気温"],
    ["8366815b835e", "データ"],
    ["c6bdbef9c6f8cec2", "平均气温"],
    ["d2e5ecefe5f0e0f2f3f0e020e2eee7e4f3f5e0", "Температура воздуха"],
  ])("%s is %s", async (hex, name) => {
    const { columns, warned } = await read(withName(hex));
    expect([columns[0].name, warned]).toEqual([name, ["uncertain-encoding"]]);
  });

  test("the guess can be overridden", async () => {
    expect((await read(withName("a3f364"), { text: { encoding: "windows-1250" } })).columns[0].name).toBe("Łód");
    await expect(read(PLAIN, { text: { encoding: "klingon" } })).rejects.toMatchObject({ code: "unknown-encoding" });
  });
});
