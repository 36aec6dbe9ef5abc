// Calls page.c. This script runs in the page, and again in a worker for each file.
"use strict";

const ROOM_SIZE = 16384; // as in page.c
const PIECE_SIZE = 1 << 20;
const PIECES_KEPT = 16; // an MP4 file's tables and samples are read by turns
const FINDINGS_KEPT = 20;

// Gives a function that calls an export of page.c, and returns {texts, findings, failure}.
async function loadLibrary(wasm, read) {
  let parts, findings;
  const bytes = (at, size) => new Uint8Array(instance.exports.memory.buffer, at, size);
  const text = (at) => new TextDecoder().decode(bytes(at, bytes(at).indexOf(0)));
  const env = {
    host_write: (name, at, size) => void (parts[text(name)] ??= []).push(bytes(at, size).slice()),
    host_read: (offset, at, size) => read(offset, bytes(at, size)),
    host_finding(severity, code, field, message, line, frame, byte) {
      const isError = severity === 2;
      if (isError || findings.length < FINDINGS_KEPT) {
        findings.push({isError, code: text(code), field: text(field), message: text(message),
                       place: {line, frame, byte}, afterVideo: "sheet" in parts});
      } else {
        parts.more = [];
      }
    },
  };
  const {instance} = await WebAssembly.instantiate(wasm, {env});

  return (name, ...inputs) => {
    const room = bytes(instance.exports.page_room(), ROOM_SIZE).fill(0);
    let used = 0;
    const pass = (input) => {
      if (typeof input === "number") return input;
      const data = typeof input === "string" ? new TextEncoder().encode(input) : input;
      room.set([...data, 0], used); // throws if there is no room
      used += data.length + 1;
      return room.byteOffset + used - data.length - 1;
    };
    [parts, findings] = [{}, []];
    const failure = text(instance.exports[name](...inputs.map(pass)));
    const joined = (pieces, decoder = new TextDecoder()) =>
      pieces.map((piece) => decoder.decode(piece, {stream: true})).join("");
    const texts = Object.entries(parts).map(([key, pieces]) => [key, joined(pieces)]);
    return {texts: Object.fromEntries(texts), findings, failure};
  };
}

// The library pulls its input, and only a worker can wait for a file.
function pieceReader(file, progress) {
  const pieces = new Map();
  let loaded = 0;
  return (offset, target) => {
    if (offset >= file.size) return 0;
    const start = offset - offset % PIECE_SIZE;
    let piece = pieces.get(start);
    if (!piece) {
      const slice = file.slice(start, start + PIECE_SIZE);
      piece = new Uint8Array(new FileReaderSync().readAsArrayBuffer(slice));
      progress((loaded += piece.length) / file.size);
    }
    pieces.delete(start);
    pieces.set(start, piece);
    if (pieces.size > PIECES_KEPT) pieces.delete(pieces.keys().next().value);
    const part = piece.subarray(offset - start, offset - start + target.length);
    target.set(part);
    return part.length;
  };
}

if (typeof document === "undefined") {
  onmessage = async ({data: {wasm, file, inputs}}) => {
    try {
      const call = await loadLibrary(wasm, pieceReader(file, (done) => postMessage({done})));
      postMessage({result: call("page_read", ...inputs, file.name, file.size)});
    } catch (error) {
      postMessage({result: {texts: {}, findings: [], failure: error.message}});
    }
  };
}
