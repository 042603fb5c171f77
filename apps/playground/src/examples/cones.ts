export const well = `{
  "version": 2,
  "name": "Where to dig a well, for the least pipe to three farms",
  "minimize": { "pipe_a": 1, "pipe_b": 1, "pipe_c": 1 },
  "variables": {
    "east": {}, "north": {},
    "pipe_a": {}, "pipe_b": {}, "pipe_c": {},
    "dx_a": { "min": null }, "dy_a": { "min": null },
    "dx_b": { "min": null }, "dy_b": { "min": null },
    "dx_c": { "min": null }, "dy_c": { "min": null }
  },
  "constraints": {
    "x_a": { "terms": { "east": 1, "dx_a": 1 }, "equal": 1 },
    "y_a": { "terms": { "north": 1, "dy_a": 1 }, "equal": 1 },
    "x_b": { "terms": { "east": 1, "dx_b": 1 }, "equal": 7 },
    "y_b": { "terms": { "north": 1, "dy_b": 1 }, "equal": 1 },
    "x_c": { "terms": { "east": 1, "dx_c": 1 }, "equal": 4 },
    "y_c": { "terms": { "north": 1, "dy_c": 1 }, "equal": 8 }
  },
  "cones": {
    "farm_a": { "kind": "second-order", "members": ["pipe_a", "dx_a", "dy_a"] },
    "farm_b": { "kind": "second-order", "members": ["pipe_b", "dx_b", "dy_b"] },
    "farm_c": { "kind": "second-order", "members": ["pipe_c", "dx_c", "dy_c"] }
  }
}
`;

export const risk = String.raw`\ The best return within a limit on the variance.
\ The ellipse is a slice of a cone, and is solved as one.

Maximize
  return: 8 stocks + 3 bonds

Subject To
  risk:   [ 4 stocks^2 + stocks * bonds + bonds^2 ] <= 100
  budget: stocks + bonds <= 10

End
`;
