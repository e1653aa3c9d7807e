/** The reliability methods. They see a solver and a classifier, and nothing of Spark, meshes or files. */
package dev.tailbound.driver.reliability;
