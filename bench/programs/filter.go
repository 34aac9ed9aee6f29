// A plain Go filter on time.Parse. It is told where the stamp is, so it has no searching to do.
package main

import (
	"bufio"
	"log"
	"os"
	"time"
)

const (
	start      = len("[")
	end        = start + len(time.ANSIC)
	bufferSize = 1 << 20
)

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(make([]byte, bufferSize), bufferSize)
	out := bufio.NewWriterSize(os.Stdout, bufferSize)
	var stamp []byte
	for lines.Scan() {
		line := lines.Bytes()
		instant, err := time.Parse(time.ANSIC, string(line[start:end]))
		if err != nil {
			log.Fatal(err)
		}
		stamp = instant.AppendFormat(stamp[:0], time.RFC3339)
		out.Write(line[:start])
		out.Write(stamp)
		out.Write(line[end:])
		out.WriteByte('\n')
	}
	if err := lines.Err(); err != nil {
		log.Fatal(err)
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
