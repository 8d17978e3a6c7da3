import { FunctionType, type IFunctionInfo } from "@univerjs/engine-formula";

export interface ParameterMetadata {
  readonly name: string;
  readonly description?: string;
  readonly type?: string;
  readonly customEnumId?: string;
  readonly dimensionality?: "scalar" | "matrix";
  readonly optional?: boolean;
}

export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description?: string;
  readonly helpUrl?: string;
  readonly parameters: readonly ParameterMetadata[];
  readonly options?: { readonly cancelable?: boolean; readonly requiresParameterAddresses?: boolean };
}

/** The add-in's functions.json, as far as the host reads it. Every parameter is taken to be of type "any". */
export interface Metadata {
  readonly allowErrorForDataTypeAny?: boolean;
  readonly enums?: readonly { readonly id: string; readonly type: string }[];
  readonly functions: readonly FunctionMetadata[];
}

/** What Univer shows while a formula is typed. */
export function toHelp({ name, description = "", parameters }: FunctionMetadata): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description ?? "",
      example: parameter.name,
      require: Number(!parameter.optional),
      repeat: 0,
    })),
  };
}
