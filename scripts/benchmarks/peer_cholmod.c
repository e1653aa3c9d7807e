/* Times CHOLMOD on a symmetric matrix given as binary (int row, int column, double value) of its lower triangle.
   Prints the least processor seconds to order and factorise, with AMD or METIS, and the sum of the solution for a load of ones. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <suitesparse/cholmod.h>

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int count, char **arguments) {
  struct { int row, column; double value; } entry;
  FILE *in = count >= 3 ? fopen(arguments[1], "rb") : NULL;
  if (!in) {
    fputs("usage: peer_cholmod MATRIX UNKNOWNS [solid]\n", stderr);
    return 2;
  }
  int n = atoi(arguments[2]);
  fseek(in, 0, SEEK_END);
  size_t entries = ftell(in) / sizeof entry;
  rewind(in);

  cholmod_common c;
  cholmod_start(&c);
  cholmod_triplet *t = cholmod_allocate_triplet(n, n, entries, -1, CHOLMOD_REAL, &c);
  for (; fread(&entry, sizeof entry, 1, in) == 1; t->nnz++) {
    ((int *) t->i)[t->nnz] = entry.row;
    ((int *) t->j)[t->nnz] = entry.column;
    ((double *) t->x)[t->nnz] = entry.value;
  }
  cholmod_sparse *a = cholmod_triplet_to_sparse(t, 0, &c);
  cholmod_dense *ones = cholmod_ones(n, 1, CHOLMOD_REAL, &c);

  double best = 1e300, sum = 0;
  /* On a solid AMD is far behind, so METIS runs alone, and once, as it takes minutes. */
  for (int run = count > 3 ? 5 : 0; run < 6; run++) {
    c.nmethods = 1;
    c.method[0].ordering = run % 3 == 2 ? CHOLMOD_METIS : CHOLMOD_AMD;
    double start = now();
    cholmod_factor *factor = cholmod_analyze(a, &c);
    if (!factor || !cholmod_factorize(a, factor, &c)) {
      return 1;
    }
    double seconds = now() - start;
    best = seconds < best ? seconds : best;
    cholmod_dense *x = cholmod_solve(CHOLMOD_A, factor, ones, &c);
    sum = 0;
    for (int k = 0; k < n; k++) {
      sum += ((double *) x->x)[k];
    }
    cholmod_free_dense(&x, &c);
    cholmod_free_factor(&factor, &c);
  }
  printf("%g %.17g\n", best, sum);
  return 0;
}
