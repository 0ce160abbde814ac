// What a reduced model leaves out, in words.

export const NO_STATIC_PART =
  "With no residual vectors, the members' forces lack the static part of the higher modes, which is largest near a load.";
