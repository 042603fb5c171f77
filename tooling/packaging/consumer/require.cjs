import("./exercise.mjs")
  .then(({ exercise }) => exercise(require("mehrotra"), require("mehrotra/batch")))
  .then((answers) => console.log(JSON.stringify(answers)));
