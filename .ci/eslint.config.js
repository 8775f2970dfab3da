// Holds the scripts to the oldest browsers that we support, which package.json lists.

import { createRequire } from "node:module";
import compat from "eslint-plugin-compat";

const require = createRequire(import.meta.url);
const { api, javascript } = require("@mdn/browser-compat-data");
const { browserslist } = require("./package.json");

const MDN_NAMES = { ios: "safari_ios" };
const oldest = browserslist.map((query) => query.split(" >= ")).map(([name, at]) => [MDN_NAMES[name] ?? name, at]);
const isThere = ({ __compat }) =>
  oldest.every(([name, at]) =>
    [__compat.support[name]].flat().some((it) => !it.prefix && !it.flags && parseFloat(it.version_added) <= parseFloat(at)),
  );

// The plugin cannot tell what `form` is in `form.requestSubmit()`. So a method is refused by its name alone, if it is
// too new on a class that pages use and no class has long had one of that name.
const IN_USE = /^(HTML.*Element|Element|Node|Document|Array|String|Set|Map|Blob|TypedArray|AudioParam)$/;
const classes = Object.entries({ ...api, ...javascript.builtins });
const members = classes.flatMap(([owner, all]) => Object.entries(all).map(([name, data]) => ({ owner, name, data })));
const known = members.filter(({ data }) => data.__compat);
const safe = new Set(known.filter(({ data }) => isThere(data)).map(({ name }) => name));
const tooNew = new Set(known.filter(({ owner, name }) => IN_USE.test(owner) && !safe.has(name)).map(({ name }) => name));
const statics = known.filter(({ name, data }) => name.endsWith("_static") && !isThere(data));
const message = "The oldest browsers that we support lack this.";

export default [
  {
    plugins: { compat },
    settings: { browsers: browserslist, lintAllEsApis: true },
    languageOptions: { ecmaVersion: 2022 },
    rules: {
      "compat/compat": "error",
      "no-restricted-properties": [
        "error",
        ...statics.map(({ owner, name }) => ({ object: owner, property: name.replace("_static", ""), message })),
      ],
      "no-restricted-syntax": [
        "error",
        { selector: `CallExpression[optional=false][callee.property.name=/^(${[...tooNew].join("|")})$/]`, message },
        { selector: "StaticBlock, Literal[regex.pattern=/\\(\\?<[=!]/]", message },
      ],
    },
  },
];
