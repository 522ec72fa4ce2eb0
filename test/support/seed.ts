import fc from 'fast-check';

// A fixed seed makes a failing property fail again. SEED=n explores other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261_220) });
