/** A study's structure at one point of the variables: its formulas become a figure, materials and loads. */
package dev.tailbound.worker.problem;
