require("tsx/cjs");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { BannerPlugin } = require("webpack");
const { StaticFilesPlugin } = require("./scripts/build/static-files-plugin.ts");

// Excel for Mac runs add-ins in the system's Safari.
const target = ["es2020", "safari14.1"];
const olderSafari = join(__dirname, "scripts/build/older-safari.js");

module.exports = {
  mode: "production",
  // The manifest names this file, so it has no hash; everything it loads does.
  entry: { functions: "./addin/main.ts" },
  output: { path: join(__dirname, "dist"), chunkFilename: "[name].[contenthash:8].js", clean: true },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }],
  },
  optimization: {
    minimizer: [new EsbuildPlugin({ target, legalComments: "none", format: "iife" })],
    splitChunks: false,
  },
  plugins: [
    new HtmlWebpackPlugin({
      template: "addin/taskpane.html",
      filename: "taskpane.html",
      inject: "head",
      scriptLoading: "blocking",
    }),
    new BannerPlugin({ banner: readFileSync(olderSafari, "utf8"), raw: true, test: /\.js$/ }),
    new StaticFilesPlugin(),
  ],
  cache: {
    type: "filesystem",
    cacheDirectory: join(__dirname, ".build/webpack"),
    buildDependencies: { config: [__filename, olderSafari] },
  },
  performance: false,
  stats: "errors-warnings",
};
