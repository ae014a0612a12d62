/* Each other file here, with app.c, is an app that prints what ordinary C makes of many inputs. A
 * board must print what the host does. */
#ifndef VITRINE_TESTS_RUNTIME_APPS_PROBE_H
#define VITRINE_TESTS_RUNTIME_APPS_PROBE_H

void probe(void);

#endif
