import { X509Certificate } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createCA, createCert } from "mkcert";

export interface Certificate {
  readonly cert: Buffer;
  readonly key: Buffer;
}

const FILES = ["ca.crt", "localhost.crt", "localhost.key"];

function readCertificate(folder: string): Certificate | undefined {
  const [, certPath, keyPath] = FILES.map((file) => join(folder, file));
  if (!existsSync(certPath) || !existsSync(keyPath)) return undefined;
  const cert = readFileSync(certPath);
  return new Date(new X509Certificate(cert).validTo) > new Date()
    ? { cert, key: readFileSync(keyPath) }
    : undefined;
}

const TRUST_COMMAND = "npx office-addin-dev-certs install";
const VALID_DAYS = 30;

async function makeCertificate(folder: string): Promise<Certificate> {
  const place = { countryCode: "US", state: "Local", locality: "Local" };
  const ca = await createCA({ organization: "Robust Analysis", ...place, validity: VALID_DAYS });
  const { cert, key } = await createCert({ ca, domains: ["127.0.0.1", "localhost"], validity: VALID_DAYS });
  mkdirSync(folder, { recursive: true });
  [ca.cert, cert, key].forEach((text, file) =>
    writeFileSync(join(folder, FILES[file]), text, { mode: 0o600 }),
  );
  return { cert: Buffer.from(cert), key: Buffer.from(key) };
}

/** Microsoft's tool is an optional peer, so that a user of the engine does not install it. */
async function trustTool(): Promise<typeof import("office-addin-dev-certs") | undefined> {
  try {
    return await import("office-addin-dev-certs");
  } catch (error) {
    if (String((error as NodeJS.ErrnoException).code).endsWith("MODULE_NOT_FOUND")) return undefined;
    throw error;
  }
}

/** A certificate for localhost. Only `trust` changes the trust store. */
export async function localCertificate(trust: boolean): Promise<Certificate> {
  const tool = trust ? await trustTool() : undefined;
  if (tool) return tool.getHttpsServerOptions();
  // Microsoft's tools keep theirs here, and it may be trusted already.
  const shared = readCertificate(join(homedir(), ".office-addin-dev-certs"));
  if (shared) {
    if (trust)
      console.log(`Using Microsoft's development certificate. If Excel refuses it, run: ${TRUST_COMMAND}`);
    return shared;
  }
  if (trust)
    throw new Error(
      `--trust needs Microsoft's development certificate. Run this, then try again: ${TRUST_COMMAND}`,
    );
  console.log(
    `Excel will not trust this server's certificate. For one that it will, first run: ${TRUST_COMMAND}`,
  );
  const folder = join(homedir(), ".robust-analysis", "certificate");
  return readCertificate(folder) ?? makeCertificate(folder);
}
