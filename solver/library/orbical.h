/* orbical as a library: the IPASIR interface, and functions of its own.
 *
 * Nothing here prints, installs a signal handler or aborts. An instance belongs to one thread at a
 * time; different instances are independent. A literal is a nonzero number of at most 250000000 in
 * magnitude. After a literal out of that range, or after memory has run out, every ipasir_solve of
 * that instance returns 0, and orbical_last_error says why. */

#ifndef ORBICAL_H
#define ORBICAL_H

#include <stddef.h> /* NOLINT(modernize-deprecated-headers): this is C */
#include <stdint.h> /* NOLINT(modernize-deprecated-headers): this is C */

#ifdef __cplusplus
extern "C" {
#endif

/* The name and version, as a C identifier. */
const char* ipasir_signature(void); /* NOLINT(modernize-redundant-void-arg) */

/* A new instance, or NULL without memory. It takes its options from the environment variable
 * ORBICAL_OPTIONS; if those have an error, none applies, and orbical_last_error names it. Those
 * of CaDiCaL's variables CADICAL_* that are safe for the proof apply too. */
void* ipasir_init(void); /* NOLINT(modernize-redundant-void-arg) */
void ipasir_release(void* solver);

/* Extends the current clause, or ends it with 0. */
void ipasir_add(void* solver, int32_t literal_or_zero);
/* Holds for the next ipasir_solve only, however that ends. */
void ipasir_assume(void* solver, int32_t literal);
/* 10 for satisfiable, 20 for unsatisfiable, 0 if stopped or on an error. */
int ipasir_solve(void* solver);

/* After 10 or 30: whichever of literal and -literal is true. Otherwise 0. */
int32_t ipasir_val(void* solver, int32_t literal);
/* After 20: 1 for the assumptions of a set that is enough for that answer. Otherwise 0. */
int ipasir_failed(void* solver, int32_t literal);

/* Solving stops soon after the callback returns nonzero. NULL removes it. */
void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void* data));
/* The callback gets learned clauses, ended by 0, that your constraints imply. NULL removes it. */
void ipasir_set_learn(void* solver, void* data, int max_length,
                      void (*learn)(void* data, int32_t* clause));

enum orbical_status {
  ORBICAL_OK = 0,
  ORBICAL_INVALID = 1,  /* a NULL argument, an unknown option or a bad value */
  ORBICAL_TOO_LATE = 2, /* not possible at this point */
  ORBICAL_FAILED = 3    /* a file could not be opened, memory ran out, or a cost is too large */
};

/* Sets options as the command line spells them, such as "--symmetry-delay=0 --seed=3". It must come
 * before the first literal, constraint, objective and call. On an error nothing changes. */
int orbical_set_option(void* solver, const char* options);

/* Makes the next ipasir_solve write a VeriPB proof, and the formula that it refers to: all clauses,
 * then that call's assumptions as units. Both files are complete when the call returns. If they
 * cannot be written, it returns 0. A name like .gz gets an archive, but for --no-compress.
 *
 * If orbical_optimise comes first, that call writes them. For it, and once there is a weighted
 * constraint, the formula is OPB, and VeriPB wants a name that ends in .opb, or --opb. */
int orbical_trace_proof(void* solver, const char* proof_path, const char* cnf_path);

enum orbical_relation { ORBICAL_AT_LEAST = 1, ORBICAL_AT_MOST = 2, ORBICAL_EXACTLY = 3 };

/* Adds the constraint that the coefficients of the true literals add up to at least, at most or
 * exactly `bound`. Coefficients may be any numbers, and NULL stands for all 1. A variable may be
 * repeated. No variable is reserved: any number may be used later.
 *
 * This and the next three return an orbical_status. On an error nothing changes, also for a
 * literal out of range. */
int orbical_add_weighted(void* solver, size_t size, const int32_t* literals,
                         const int64_t* coefficients, int relation, int64_t bound);

/* A solution's cost is the objective plus the weights of the soft clauses that it makes false. Only
 * orbical_optimise looks at it.
 *
 * This makes the objective `constant` plus the coefficients of the true literals, in the place of
 * an earlier one. At first it is 0. To maximise a sum, negate its coefficients. */
int orbical_set_objective(void* solver, size_t size, const int32_t* literals,
                          const int64_t* coefficients, int64_t constant);
/* The weight is not negative. */
int orbical_add_soft(void* solver, size_t size, const int32_t* literals, int64_t weight);
/* Makes the objective 0, and removes the soft clauses. */
int orbical_clear_objective(void* solver);

/* Looks for a solution of the least cost under the assumptions, which end with the call. Returns 30
 * for an optimum, and 20 if there is no solution. At a stop or a limit it returns 10 for the best
 * solution so far, or 0 without one, as on an error. ipasir_val and ipasir_failed tell the rest. */
int orbical_optimise(void* solver);

/* These store what orbical_optimise has found, until the instance is changed: the cost after 10 or
 * 30, and a cost that no solution is below after 0 too. Otherwise they return ORBICAL_TOO_LATE. If
 * the number needs more than 64 bits, they return ORBICAL_FAILED, and orbical_last_error ends with
 * it. */
int orbical_cost(void* solver, int64_t* cost);
int orbical_lower_bound(void* solver, int64_t* bound);

/* orbical_optimise calls back for each better solution, on the caller's thread. In the callback,
 * ipasir_val, orbical_cost and orbical_lower_bound tell of that solution. It returns nonzero to
 * stop, and is then not called again, though the result may be better still. NULL removes it. */
void orbical_set_on_solution(void* solver, void* data, int (*on_solution)(void* data));

/* Calls `on_class` with one solution of each class under the symmetries of the constraints and the
 * assumptions, which end with the call. The solution is a literal for each shown variable, ended by
 * 0, and `automorphisms` is a decimal number. Both are valid during the callback, which returns
 * nonzero to stop.
 *
 * `shown` lists variables, ended by 0. With NULL, all up to the highest are shown but those of
 * lifted encodings. `group` is NULL or "all" for all symmetries, "points", or generators, one a
 * line, such as "(1 2)(3 -4)".
 *
 * Returns 10 if the list is complete, 20 if there is no solution, and 0 if stopped or on an error.
 * The instance keeps its clauses as they were. Costs play no part. It is an error if a weighted
 * constraint needs a sum of 2^31 or more, once common factors are divided out. */
int orbical_classes(void* solver, const int32_t* shown, const char* group, void* data,
                    int (*on_class)(void* data, const int32_t* literals,
                                    const char* automorphisms));

/* How many solutions the classes of the latest orbical_classes hold, as a decimal number. Valid
 * until the next call on the instance. */
const char* orbical_models(void* solver);

/* The instance's latest error, or "". Valid until the next call on the instance. */
const char* orbical_last_error(void* solver);

#ifdef __cplusplus
}
#endif

#endif
