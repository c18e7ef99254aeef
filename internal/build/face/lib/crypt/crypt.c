/*
 * The old crypt, which was in the C library. It is 25 passes of DES
 * over zeros, with the password as the key. The tables are those of FIPS 46, and count bits from 1
 * at the left.
 */
#include <stdint.h>
#include "../c/old.h"

static const unsigned char first_choice[56] = {
	57, 49, 41, 33, 25, 17, 9, 1, 58, 50, 42, 34, 26, 18, 10, 2, 59, 51, 43, 35, 27, 19, 11, 3, 60, 52, 44, 36,
	63, 55, 47, 39, 31, 23, 15, 7, 62, 54, 46, 38, 30, 22, 14, 6, 61, 53, 45, 37, 29, 21, 13, 5, 28, 20, 12, 4,
};
static const unsigned char second_choice[48] = {
	14, 17, 11, 24, 1, 5, 3, 28, 15, 6, 21, 10, 23, 19, 12, 4, 26, 8, 16, 7, 27, 20, 13, 2,
	41, 52, 31, 37, 47, 55, 30, 40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32,
};
static const unsigned char after_boxes[32] = {
	16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10, 2, 8, 24, 14, 32, 27, 3, 9, 19, 13, 30, 6, 22, 11, 4, 25,
};
/* Each box is four rows of hex digits. */
static const char boxes[8][65] = {
	"e4d12fb83a6c5907" "0f74e2d1a6cb9538" "41e8d62bfc973a50" "fc8249175b3ea06d",
	"f18e6b34972dc05a" "3d47f28ec01a69b5" "0e7ba4d158c6932f" "d8a13f42b67c05e9",
	"a09e63f51dc7b428" "d709346a285ecbf1" "d6498f30b12c5ae7" "1ad069874fe3b52c",
	"7de3069a1285bc4f" "d8b56f03472c1ae9" "a690cb7df13e5284" "3f06a1d8945bc72e",
	"2c417ab6853fd0e9" "eb2c47d150fa3986" "421bad78f9c5630e" "b8c71e2d6f09a453",
	"c1af92680d34e75b" "af427c9561de0b38" "9ef528c3704a1db6" "432c95fabe17608d",
	"4b2ef08d3c975a61" "d0b7491ae35c2f86" "14bdc37eaf680592" "6bd814a7950fe23c",
	"d2846fb1a93e50c7" "1fd8a374c56b0e92" "7b419ce206adf358" "21e74a8dfc90356b",
};
static const char digits[] = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

static uint64_t choose(uint64_t bits, int width, const unsigned char *places, int count)
{
	uint64_t chosen = 0;

	while (count-- > 0)
		chosen = chosen << 1 | (bits >> (width - *places++) & 1);
	return chosen;
}

/* Each bit of the salt swaps two of the expanded bits. */
static uint32_t mangle(uint32_t half, uint64_t key, uint32_t salt)
{
	uint64_t ring = (uint64_t)(half & 1) << 33 | (uint64_t)half << 1 | half >> 31, wide = 0, swapped, out = 0;

	for (int i = 0; i < 8; i++)
		wide = wide << 6 | (ring >> (28 - 4 * i) & 077);
	swapped = (wide ^ wide >> 24) & salt;
	wide ^= swapped ^ swapped << 24 ^ key;
	for (int i = 0; i < 8; i++) {
		int in = wide >> (42 - 6 * i) & 077, digit = boxes[i][(in & 040) | (in & 1) << 4 | (in >> 1 & 017)];

		out = out << 4 | (digit <= '9' ? digit - '0' : digit - 'a' + 10);
	}
	return choose(out, 32, after_boxes, 32);
}

static int value_of(char c) { return (c > 'Z' ? c - 6 - 7 : c > '9' ? c - 7 : c) - '.'; }

OLD char *crypt(const char *password, const char *setting)
{
	static char result[14];
	uint64_t key = 0, keys[16], block = 0;
	uint32_t left = 0, right = 0, salt = 0, next;

	result[0] = setting[0], result[1] = setting[0] && setting[1] ? setting[1] : setting[0];
	for (int i = 0; i < 12; i++)
		salt |= (value_of(result[i / 6]) >> i % 6 & 1) << (23 - i);
	for (int i = 0; i < 8; i++)
		key = key << 8 | (*password ? *password++ << 1 & 0377 : 0);
	key = choose(key, 64, first_choice, 56);
	for (int round = 0; round < 16; round++) {
		const uint64_t tops = 1ULL << 55 | 1 << 27;

		for (int shifts = round < 2 || round == 8 || round == 15 ? 1 : 2; shifts > 0; shifts--)
			key = (key & ~tops) << 1 | (key & tops) >> 27;
		keys[round] = choose(key, 56, second_choice, 48);
	}
	for (int round = 0; round < 25 * 16; round++) {
		next = left ^ mangle(right, keys[round % 16], salt);
		if (round % 16 == 15)
			left = next;
		else
			left = right, right = next;
	}
	for (int i = 0; i < 64; i++) /* the last permutation takes from each half in turn */
		block = block << 1 | ((i % 2 ? left : right) >> (24 - i % 8 / 2 * 8 + i / 8) & 1);
	for (int i = 0; i < 11; i++, block <<= 6)
		result[2 + i] = digits[block >> 58];
	return result;
}
