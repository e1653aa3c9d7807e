/** What is solved, apart from any element: kinematics, constitutive laws, loads and supports. */
package dev.tailbound.worker.physics;
