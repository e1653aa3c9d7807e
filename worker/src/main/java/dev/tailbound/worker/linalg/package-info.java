/** Small dense linear algebra that EJML does not offer. */
package dev.tailbound.worker.linalg;
