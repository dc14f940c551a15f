export interface SparseRow {
  columns: Int32Array;
  values: Float32Array;
}

/** Each pass turns the basis further towards the strongest directions. More than this changed no ranking measurably. */
const PASSES = 3;
/** Among few rows the directions are about equally strong, so it takes longer to forget the start, and costs little. */
const SMALL = { rows: 64, passes: 60 };

/**
 * An orthonormal basis, one row of `rank` numbers for each column, of about the subspace that a matrix's first right
 * singular vectors span. A cosine does not depend on the basis, so they need not be told apart. The start is seeded.
 */
export function strongestSubspace(rows: readonly SparseRow[], columns: number, rank: number): Float32Array {
  let seed = 1;
  let left: Float32Array = Float32Array.from(
    { length: rows.length * rank },
    () => ((seed = Math.imul(seed, 0x2c1b3c6d) + 0x297a2d39) | 0) / 2 ** 31,
  );
  for (let pass = 0; pass < (rows.length <= SMALL.rows ? SMALL.passes : PASSES); pass++) {
    left = times(rows, transposedTimes(rows, left, columns, rank), rank);
    divide(left, cholesky(gram(left, left, rank), rank), rank);
  }
  // The basis is far taller than `left`, so it is made orthonormal by way of that.
  const inner = gram(left, times(rows, transposedTimes(rows, left, columns, rank), rank), rank);
  divide(left, cholesky(inner, rank), rank);
  return transposedTimes(rows, left, columns, rank);
}

function times(rows: readonly SparseRow[], dense: Float32Array, rank: number): Float32Array {
  const result = new Float32Array(rows.length * rank);
  rows.forEach(({ columns, values }, row) => {
    for (let at = 0; at < columns.length; at++)
      addRow(result, row * rank, dense, (columns[at] ?? 0) * rank, rank, values[at] ?? 0);
  });
  return result;
}

function transposedTimes(rows: readonly SparseRow[], dense: Float32Array, height: number, rank: number): Float32Array {
  const result = new Float32Array(height * rank);
  rows.forEach(({ columns, values }, row) => {
    for (let at = 0; at < columns.length; at++)
      addRow(result, (columns[at] ?? 0) * rank, dense, row * rank, rank, values[at] ?? 0);
  });
  return result;
}

function addRow(
  into: Float32Array,
  at: number,
  from: Float32Array,
  start: number,
  count: number,
  factor: number,
): void {
  for (let index = 0; index < count; index++)
    into[at + index] = (into[at + index] ?? 0) + factor * (from[start + index] ?? 0);
}

/** The lower triangle of aᵀb. */
function gram(a: Float32Array, b: Float32Array, rank: number): Float64Array {
  const result = new Float64Array(rank * rank);
  for (let start = 0; start < a.length; start += rank) {
    for (let row = 0; row < rank; row++) {
      const factor = a[start + row] ?? 0;
      for (let at = row * rank, column = 0; column <= row; at++, column++)
        result[at] = (result[at] ?? 0) + factor * (b[start + column] ?? 0);
    }
  }
  return result;
}

/** In place. A direction that depends on the earlier ones gets a zero on the diagonal. */
function cholesky(matrix: Float64Array, rank: number): Float64Array {
  for (let row = 0; row < rank; row++) {
    const original = matrix[row * rank + row] ?? 0;
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row * rank + column] ?? 0;
      for (let at = 0; at < column; at++) rest -= (matrix[row * rank + at] ?? 0) * (matrix[column * rank + at] ?? 0);
      const pivot = matrix[column * rank + column] ?? 0;
      matrix[row * rank + column] = column < row ? pivot && rest / pivot : rest > 1e-7 * original ? Math.sqrt(rest) : 0;
    }
  }
  return matrix;
}

/** Multiplies by the inverse of the transposed triangle, in place. */
function divide(dense: Float32Array, triangle: Float64Array, rank: number): void {
  for (let start = 0; start < dense.length; start += rank) {
    for (let column = 0; column < rank; column++) {
      let rest = dense[start + column] ?? 0;
      for (let at = 0; at < column; at++) rest -= (dense[start + at] ?? 0) * (triangle[column * rank + at] ?? 0);
      const pivot = triangle[column * rank + column] ?? 0;
      dense[start + column] = pivot && rest / pivot;
    }
  }
}
