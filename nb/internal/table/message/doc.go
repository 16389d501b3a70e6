// Package message words what the reader tells its user: refusals, warnings and
// notes. A refusal is a [*spec.Error] with a cause and a cure.
package message
