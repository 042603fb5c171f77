import { cholmod } from "../src/index.js";

/** Tests run on the system's library, or on the one that MEHROTRA_CHOLMOD names. */
export const options = { library: process.env.MEHROTRA_CHOLMOD, threads: 1 };

export const isInstalled = await cholmod(options).then(
  () => true,
  (error) => {
    if (process.env.MEHROTRA_REQUIRE_ALL === "1") throw error;
    console.warn(`Skipped: ${error.message}`);
    return false;
  },
);
