import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Compiler, NormalModule } from "webpack";
import { formulaMetadata } from "../../addin/functions/metadata";
import { helpPages } from "./help-pages";
import { thirdPartyNotices } from "./notices";

const NAME = "StaticFilesPlugin";

/** Adds what the site needs besides scripts: formula metadata, icons, help and licences. */
export class StaticFilesPlugin {
  apply(compiler: Compiler): void {
    const { Compilation, sources } = compiler.webpack;
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.processAssets.tap(
        { name: NAME, stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL },
        () => {
          const read = (path: string): Buffer => readFileSync(join(compiler.context, path));
          const bundled = [...compilation.chunks]
            .flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk))
            // Modules that webpack has joined into one keep their parts in `modules`.
            .flatMap((module) => (module as { modules?: NormalModule[] }).modules ?? [module as NormalModule])
            .flatMap((module) => module.resource ?? []);
          const icons = readdirSync(join(compiler.context, "assets")).filter((file) => file.endsWith(".png"));
          const files = {
            "functions.json": JSON.stringify(formulaMetadata()),
            ...helpPages(join(compiler.context, "docs")),
            "LICENSE.txt": read("LICENSE"),
            "THIRD-PARTY-NOTICES.txt": thirdPartyNotices(bundled),
            ...Object.fromEntries(icons.map((icon) => [`assets/${icon}`, read(`assets/${icon}`)])),
          };
          for (const [path, contents] of Object.entries(files))
            compilation.emitAsset(path, new sources.RawSource(contents));
        },
      );
    });
  }
}
