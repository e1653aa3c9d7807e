/** All that a method sees of the world: it knows nothing of Spark, meshes or files. */
package dev.tailbound.driver.service;
