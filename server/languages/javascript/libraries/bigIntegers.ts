// The big-integer constructors of web3, ethers and bn.js.
import { known, type Outcome, UNKNOWN } from "../../../../shared/runtime/value";
import type { Reader, Row } from "../../../analysis/library/library";
import { imported, reader } from "../../../analysis/library/readers";
import { decimalClassOf } from "./decimals";

/** `withFraction` is what it does with a number that is not whole. The libraries differ past 2^53, so that is left open. */
function makesInteger(withFraction: (given: number) => Outcome): Reader {
  const computes = (given: number): Outcome => {
    if (!(Math.abs(given) < Number.MAX_SAFE_INTEGER)) return UNKNOWN;
    return Number.isInteger(given) ? known({ type: "integer", value: BigInt(given) }) : withFraction(given);
  };
  return imported(
    reader("conversion", ({ call: { args } }) => args[0] && { operand: args[0], target: "whole", computes }),
  );
}

const raises = (error: string): Reader => makesInteger(() => ({ status: "raises", error }));
const cuts = makesInteger((given) => known({ type: "integer", value: BigInt(Math.trunc(given)) }));

export const BIG_INTEGERS: Row[] = [
  // `web3.utils` is as often reached through an instance.
  [".toBN web3-utils:toBN", raises("Error")],
  ["web3-utils:toBigInt web3:utils.toBigInt web3:Web3.utils.toBigInt", raises("RangeError")],
  [
    "ethers:BigNumber.from ethers:ethers.BigNumber.from hardhat:ethers.BigNumber.from @ethersproject/bignumber:BigNumber.from",
    raises("Error"),
  ],
  ["ethers:getBigInt ethers:toBigInt ethers:ethers.getBigInt ethers:ethers.toBigInt", raises("TypeError")],
  // The name is as often given to bignumber.js.
  ["new.BN", cuts, (call) => !decimalClassOf(call)],
];
