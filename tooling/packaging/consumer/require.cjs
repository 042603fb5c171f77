const exercise = require("./exercise.cjs");

exercise(require("mehrotra")).then((answers) => console.log(JSON.stringify(answers)));
