// The build writes this module from the .wat files. As part of the code, it goes wherever a bundler takes that.

/** Each WebAssembly module in base64, by a name such as `kernel.wasm`. */
export declare const ASSEMBLED: Readonly<Record<string, string>>;
