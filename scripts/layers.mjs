/** An ESLint rule: imports between folders, type imports included, run one way. */
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = resolve(dirname(fileURLToPath(import.meta.url)), "..");

/** The folders within each folder, the lowest first. One may import only from those before it. */
const ORDER = {
  "": ["engine", "addin"],
  engine: [
    ...[
      "core",
      "findings",
      "linalg",
      "model",
      "sampling",
      "rho",
      "univariate",
      "regression",
      "multivariate",
      "diagnostics",
    ],
    ...[
      "forward",
      "transform",
      "profile",
      "listing",
      "rules",
      "series",
      "layout",
      "auto",
      "check",
      "methods",
      "monitoring",
    ],
  ],
  "engine/forward": ["rule", "search", "models", "groups"],
  addin: ["cells", "workbook", "procedures", "layouts", "compute", "functions", "taskpane"],
  "addin/workbook": ["self-check"],
  "addin/taskpane": [
    ...["parts", "samples", "charts", "analysis", "wizards", "worker"],
    ...["data", "decisions", "output", "result", "saved", "pages", "frame"],
  ],
};

/** Why the file may not import the target, if it may not. Both are lists of path segments. */
function objection(file, target) {
  let depth = 0;
  while (depth < file.length - 1 && file[depth] === target[depth]) depth++;
  const order = ORDER[file.slice(0, depth).join("/")];
  if (!order || depth === file.length - 1) return undefined;
  const [from, to] = [file[depth], target[depth]];
  if (!order.includes(from)) return `Give the folder ${from} its place in scripts/layers.mjs.`;
  if (order.indexOf(to) > order.indexOf(from)) return `${from} lies below ${to}, and may not import from it.`;
  if (depth === 0 && !order.includes(to) && to !== "package.json") return "What ships may not import a tool.";
  return undefined;
}

const segments = (path) => relative(ROOT, path).split(sep);

export default {
  rules: {
    "one-way": {
      create(context) {
        function check({ source }) {
          if (!source?.value?.startsWith(".")) return;
          const target = resolve(dirname(context.filename), source.value);
          const message = objection(segments(context.filename), segments(target));
          if (message) context.report({ node: source, message });
        }
        return {
          ImportDeclaration: check,
          ImportExpression: check,
          ExportAllDeclaration: check,
          ExportNamedDeclaration: check,
        };
      },
    },
  },
};
