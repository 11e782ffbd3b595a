/* The workloads of run-queens.ts and run-repair.ts on BuDDy, with the same operations in the same order. */
#include <bdd.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static void start(int variables, int nodes) {
  bdd_init(nodes, nodes / 4);
  bdd_setmaxincrease(1 << 30);
  bdd_setcacheratio(4);
  bdd_gbc_hook(NULL);
  bdd_setvarnum(variables);
}

static void report(const char *measure, double value, double seconds) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  printf("{\"%s\":%.0f,\"seconds\":%f,\"megabytes\":%ld}\n", measure, value, seconds, usage.ru_maxrss / 1024);
}

/* Takes over the references to both operands. */
static BDD join(BDD first, BDD second, int operator) {
  BDD result = bdd_addref(bdd_apply(first, second, operator));
  bdd_delref(first);
  bdd_delref(second);
  return result;
}

static BDD cell(int size, int row, int column) {
  BDD result = bdd_true();
  for (int square = size * size - 1; square >= 0; square--) {
    int down = square / size - row, across = square % size - column;
    if (down && across && abs(down) != abs(across)) continue;
    result = join(down || across ? bdd_nithvar(square) : bdd_ithvar(square), result, bddop_and);
  }
  return result;
}

static void queens(int size) {
  double began = now();
  start(size * size, 100000);
  BDD board = bdd_true();
  for (int row = 0; row < size; row++) {
    BDD any = bdd_false();
    for (int column = 0; column < size; column++) any = join(any, cell(size, row, column), bddop_or);
    board = join(board, any, bddop_and);
  }
  double seconds = now() - began;
  report("solutions", bdd_satcount(board), seconds);
}

static int next(void) {
  int value;
  if (scanf("%d", &value) != 1) exit(1);
  return value;
}

/* within[k] allows k more of the lines below. */
static BDD at_most(const int *pools, int lines, int pool, int bound) {
  BDD within[bound + 1];
  for (int left = 0; left <= bound; left++) within[left] = bdd_true();
  for (int line = lines - 1; line >= 0; line--) {
    for (int left = bound; left >= 0 && pools[line] == pool; left--) {
      BDD node = bdd_addref(bdd_ite(bdd_ithvar(line), left ? within[left - 1] : bdd_false(), within[left]));
      bdd_delref(within[left]);
      within[left] = node;
    }
  }
  for (int left = 0; left < bound; left++) bdd_delref(within[left]);
  return within[bound];
}

/* Reads the nodes to start with, the number of covers, and for each:
   the lines' pools, the faults' two lines, the pools' sizes. */
static void repairs(void) {
  double seconds = 0, nodes = 0;
  int initial_nodes = next();
  for (int covers = next(); covers > 0; covers--) {
    int lines = next(), pools[lines];
    for (int line = 0; line < lines; line++) pools[line] = next();
    double began = now();
    start(lines, initial_nodes);
    BDD defects = bdd_true(), constraints = bdd_true();
    for (int faults = next(); faults > 0; faults--) {
      int row = next(), column = next();
      defects = join(defects, join(bdd_ithvar(row), bdd_ithvar(column), bddop_or), bddop_and);
    }
    for (int pool = 0, count = next(); pool < count; pool++)
      constraints = join(constraints, at_most(pools, lines, pool, next()), bddop_and);
    BDD repairs = join(defects, constraints, bddop_and);
    seconds += now() - began;
    nodes += bdd_nodecount(repairs);
    bdd_done();
  }
  report("nodes", nodes, seconds);
}

int main(int count, char **words) {
  if (count > 1) queens(atoi(words[1]));
  else repairs();
}
