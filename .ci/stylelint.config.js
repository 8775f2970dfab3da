// Holds the styles to the oldest browsers that we support, which package.json lists.

import { createRequire } from "node:module";

const { browserslist } = createRequire(import.meta.url)("./package.json");

// A browser that lacks one of these passes over it, and the page works all the same.
const ignore = ["content-visibility", "media-scripting", "paged-media", "resize", "scrollbar", "touch-action"].map((name) => `css-${name}`);

export default {
  plugins: ["stylelint-no-unsupported-browser-features"],
  rules: {
    "plugin/no-unsupported-browser-features": [true, { browsers: browserslist, ignorePartialSupport: true, ignore }],
    // The plugin knows neither of these. Before iOS 17.4, a text for screen readers makes the whole `content` void.
    "declaration-property-value-disallowed-list": { content: [/["')]\s*\/\s*["']/] },
    "function-disallowed-list": ["color-mix", "light-dark"],
  },
};
