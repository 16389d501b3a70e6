// Package words writes numbers, counts and lists as messages and reports give them.
package words
