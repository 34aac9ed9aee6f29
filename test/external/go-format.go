// Reads lines of "seconds, nanoseconds, zone, layout" parted by tabs, and writes each time as Go does.
// A layout may be the name of one of Go's constants.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
)

var named = map[string]string{
	"Layout": time.Layout,
	"ANSIC": time.ANSIC, "UnixDate": time.UnixDate, "RubyDate": time.RubyDate,
	"RFC822": time.RFC822, "RFC822Z": time.RFC822Z, "RFC850": time.RFC850,
	"RFC1123": time.RFC1123, "RFC1123Z": time.RFC1123Z, "RFC3339": time.RFC3339,
	"Kitchen": time.Kitchen, "Stamp": time.Stamp, "StampMilli": time.StampMilli,
	"StampMicro": time.StampMicro, "StampNano": time.StampNano,
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		fields := strings.Split(lines.Text(), "\t")
		instant := time.Unix(must(strconv.ParseInt(fields[0], 10, 64)), must(strconv.ParseInt(fields[1], 10, 64)))
		layout := fields[3]
		if constant, ok := named[layout]; ok {
			layout = constant
		}
		fmt.Println(instant.In(must(time.LoadLocation(fields[2]))).Format(layout))
	}
}
