package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.kernel.SplitMix;

/**
 * The number of the file that holds each key, in at most 48 bytes for a key. Keys are known only by a 64-bit hash, so the
 * file must confirm a find. Two keys with one hash would cost a repeated solve, and never give a wrong one.
 */
final class KeyIndex {
    static final int ABSENT = -1;

    private long[] hashes = new long[64];
    private int[] files = new int[64];
    private int size;

    int size() {
        return size;
    }

    int get(String key) {
        int slot = slot(hash(key));
        return hashes[slot] == 0 ? ABSENT : files[slot];
    }

    void put(String key, int file) {
        if (2 * size >= hashes.length) {
            long[] oldHashes = hashes;
            int[] oldFiles = files;
            hashes = new long[2 * oldHashes.length];
            files = new int[hashes.length];
            size = 0;
            for (int i = 0; i < oldHashes.length; i++) {
                if (oldHashes[i] != 0) {
                    put(oldHashes[i], oldFiles[i]);
                }
            }
        }
        put(hash(key), file);
    }

    private void put(long hash, int file) {
        int slot = slot(hash);
        size += hashes[slot] == 0 ? 1 : 0;
        hashes[slot] = hash;
        files[slot] = file;
    }

    private int slot(long hash) {
        int mask = hashes.length - 1;
        int slot = (int) (hash >>> 32) & mask;
        while (hashes[slot] != 0 && hashes[slot] != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** Never zero, which marks an empty slot. */
    private static long hash(String key) {
        long hash = 0;
        for (int i = 0; i < key.length(); i++) {
            hash = SplitMix.child(hash, key.charAt(i));
        }
        return hash | 1;
    }
}
