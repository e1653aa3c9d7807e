/**
 * Plane figures of straight sides and circular arcs at one point of the variables, their validity, and the planar graph
 * that a mesher needs. Every tolerance is relative to the figure's size.
 */
package dev.tailbound.worker.geometry;
